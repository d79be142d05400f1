/** The checks of {@code gridlock validate}. */
@NullMarked
package gridlock.internal.validation;

import org.jspecify.annotations.NullMarked;
