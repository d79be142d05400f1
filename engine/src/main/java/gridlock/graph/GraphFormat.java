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
  METIS,
  /** The road networks of the TransportationNetworks collection. */
  TNTP,
  /** The DIMACS challenges' {@code .gr}, {@code .col} and flow problems. */
  DIMACS,
  GEXF,
  /** Cytoscape's simple interaction format. */
  SIF,
  /** A node and its neighbours to a row, as NetworkX writes them. */
  ADJLIST,
  /** A dense adjacency matrix, with or without names for its rows and columns. */
  MATRIX
}
