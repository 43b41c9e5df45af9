package dev.kerf.mip.search;

import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open node in a form that any search of the same problem can take over: the steps from the root to it. */
record Subtree(List<Step> steps, double bound, double estimate) {
    /** A node on the way: its branching, a bound on a side or else a row, and the bounds that were found at it. */
    record Step(int side, double sideBound, @Nullable Row row, int[] foundSides, double[] foundBounds) {}

    static Subtree of(Node node) {
        List<Step> steps = new ArrayList<>();
        for (Node at = node; at.parent != null; at = at.parent) {
            steps.add(new Step(
                    at.side, at.sideBound, at.row == null ? null : at.row.row(), at.foundSides, at.foundBounds));
        }
        Collections.reverse(steps);
        return new Subtree(steps, node.bound, node.estimate);
    }
}
