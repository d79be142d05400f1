/** The paper's figures, each a recipe over the public API. */
@NullMarked
package gridlock.cli.figures;

import org.jspecify.annotations.NullMarked;
