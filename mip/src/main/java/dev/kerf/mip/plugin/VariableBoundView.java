package dev.kerf.mip.plugin;

/**
 * The variable bound graph. Node {@code 2j} is the lower bound of column {@code j} and node {@code 2j + 1} its upper
 * bound. An arc says {@code x >= slope * y + constant} when its head is the lower bound of {@code x}, and
 * {@code x <= slope * y + constant} when it is the upper; its tail is the bound of {@code y} that makes it bite. Every
 * relation is held as two arcs, one solved for each of its columns.
 */
public interface VariableBoundView {
    /** {@return the number of arcs} */
    int arcCount();

    /** {@return the number of arcs that leave a node} */
    int outDegree(int node);

    /** {@return the k-th arc that leaves a node} */
    int outArc(int node, int k);

    /** {@return the number of arcs that enter a node: the variable bounds on that side of its column} */
    int inDegree(int node);

    /** {@return the k-th arc that enters a node} */
    int inArc(int node, int k);

    /** {@return the influencing bound of an arc} */
    int tail(int arc);

    /** {@return the dependent bound of an arc} */
    int head(int arc);

    /** {@return the coefficient of the tail's column} */
    double slope(int arc);

    /** {@return the constant of an arc} */
    double constant(int arc);

    /** {@return the nodes that have an arc, in topological order but for the arcs that close cycles} */
    int[] almostTopologicalOrder();
}
