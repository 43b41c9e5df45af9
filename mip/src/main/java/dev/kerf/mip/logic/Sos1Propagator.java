package dev.kerf.mip.logic;

import dev.kerf.mip.plugin.Cause;
import dev.kerf.mip.plugin.PropagationContext;
import dev.kerf.mip.plugin.Propagator;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.model.SosSet;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import java.util.List;

/**
 * Holds SOS1 sets that have no rows: a member whose bounds exclude zero fixes its neighbours in the {@link ConflictGraph}
 * at zero. The search treats an LP optimum that this does not accept as fractional, and splits it by {@link #branching}.
 */
public final class Sos1Propagator extends Sos1Plugin implements Propagator {
    /** The weakest bound that makes a member nonzero, and so the cause from which the most is learnt. */
    private static final double NONZERO = Math.nextUp(Tolerances.FEASIBILITY);

    private WorkClock clock = WorkClock.unlimited();

    Sos1Propagator(List<SosSet> sets) {
        super(sets);
    }

    @Override
    public String name() {
        return "sos1";
    }

    @Override
    public void begin(SearchView search) {
        super.begin(search);
        clock = search.clock();
    }

    /** Returns a new rule for the graph of the search that has begun. */
    public NeighbourhoodBranching branching() {
        return new NeighbourhoodBranching(graph());
    }

    @Override
    public void propagate(PropagationContext node) {
        ConflictGraph conflicts = graph();
        node.clock().charge(conflicts.members().length);
        for (int member : conflicts.members()) {
            if (excludesZero(member, node)) {
                Cause cause = node.lower(member) > 0
                        ? new Cause().atLeast(member, NONZERO)
                        : new Cause().atMost(member, -NONZERO);
                if (!zero(conflicts.neighbours(member, node.clock()), cause, node)) {
                    return;
                }
            }
        }
    }

    private static boolean excludesZero(int member, PropagationContext node) {
        return node.lower(member) >= NONZERO || node.upper(member) <= -NONZERO;
    }

    /** Returns false once the node has failed, so that a set is walked for one of its members at most. */
    private static boolean zero(int[] columns, Cause cause, PropagationContext node) {
        for (int column : columns) {
            boolean fails = excludesZero(column, node);
            if (ConflictGraph.isOpen(node.lower(column), node.upper(column))) {
                node.tightenUpper(column, 0, cause);
                node.tightenLower(column, 0, cause);
            }
            if (fails) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean accepts(double[] point) {
        return graph().violations(column -> point[column], Tolerances.FEASIBILITY, clock)
                .isEmpty();
    }
}
