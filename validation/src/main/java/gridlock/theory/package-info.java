/** Exact solutions and mean-field predictions. Start at {@link gridlock.theory.Theory}. */
@NullMarked
package gridlock.theory;

import org.jspecify.annotations.NullMarked;
