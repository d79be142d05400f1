package gridlock.graph;

/** The file formats that {@link GraphFile} reads. */
public enum GraphFormat {
  /** Recognised from the file's content. */
  AUTO,
  /** An edge to a row, with columns split by blanks, tabs, commas, semicolons or bars. */
  EDGES,
  /** As {@link #EDGES}, where names may stand among ids that are mostly numbers. */
  NAMES,
  /** Matrix Market. */
  MTX,
  GML,
  GRAPHML,
  PAJEK,
  METIS
}
