package dev.kerf.mip.plugin;

/** Decides which node is solved next. */
public interface NodeSelector extends Plugin {
    /** {@return the key of a node that joins the queue; the smallest is taken first} */
    double priority(OpenNode node);

    /** {@return whether to go on with a child or sibling of the last node, after so many such steps in a row} */
    boolean plunge(OpenNode next, int steps, SearchView search);

    /** {@return every how many picks from the queue the node of the best bound is taken instead; 0 for never} */
    default int bestBoundPeriod() {
        return 0;
    }
}
