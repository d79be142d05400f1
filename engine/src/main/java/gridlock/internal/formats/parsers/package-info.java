/** Recognises a network file's format, and parses those that have a specification. */
@NullMarked
package gridlock.internal.formats.parsers;

import org.jspecify.annotations.NullMarked;
