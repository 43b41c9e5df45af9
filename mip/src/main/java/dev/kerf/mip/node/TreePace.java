package dev.kerf.mip.node;

/**
 * Says how fast a tree is being closed, also while its bound stands still. A leaf at depth d weighs 2^-d, so a whole binary
 * tree's leaves weigh 1 (Kilby, Slaney, Thiebaux and Walsh, <i>Estimating search tree size</i>, 2006). Only recent leaves
 * count, for the easy parts of a tree close first.
 */
public final class TreePace {
    /** The open weight is noted whenever the number of leaves has doubled. */
    private long nextNote = 1;

    private long leaves;
    private double open = 1;
    private double openAtLastNote = 1;
    private double openAtNoteBefore = 1;

    /** Records a node that needs no children. */
    public void close(int depth) {
        open = Math.max(0, open - Math.scalb(1.0, -depth));
        if (++leaves == nextNote) {
            nextNote *= 2;
            openAtNoteBefore = openAtLastNote;
            openAtLastNote = open;
        }
    }

    /** Returns the share of the open weight that the later half or more of the leaves have left open. */
    double shareLeft() {
        return open > 0 ? open / openAtNoteBefore : 1;
    }
}
