/** Shared between Gridlock's modules. Nothing in or below this package is API. */
@NullMarked
package gridlock.internal;

import org.jspecify.annotations.NullMarked;
