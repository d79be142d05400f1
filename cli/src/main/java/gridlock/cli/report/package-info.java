/** Plots, and the page that shows them. */
@NullMarked
package gridlock.cli.report;

import org.jspecify.annotations.NullMarked;
