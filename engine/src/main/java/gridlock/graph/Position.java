package gridlock.graph;

/** Where a node is drawn, in its source's own units; x is the longitude and y the latitude. */
public record Position(double x, double y) {}
