package gridlock.internal.formats;

import gridlock.graph.GraphFormat;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to read a graph file; null leaves a choice to the file's content. */
public record ReadOptions(
    Path path,
    GraphFormat format,
    boolean weighted,
    @Nullable Boolean header,
    @Nullable Charset encoding) {}
