/** What all experiments share: the plan, the schemes' steps and compiled programs. Not API. */
@NullMarked
package gridlock.internal.work;

import org.jspecify.annotations.NullMarked;
