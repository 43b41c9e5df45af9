package dev.kerf.mip.logic;

import dev.kerf.mip.plugin.PropagationContext;
import dev.kerf.mip.plugin.Propagator;
import dev.kerf.model.Tolerances;
import java.util.List;

/** Imposes the bounds that fixed binaries switch on, and switches off those that a column can no longer keep. */
final class SwitchedBoundPropagator implements Propagator {
    private final List<SwitchedBound> bounds;

    SwitchedBoundPropagator(List<SwitchedBound> bounds) {
        this.bounds = bounds;
    }

    @Override
    public String name() {
        return "switched-bounds";
    }

    @Override
    public void propagate(PropagationContext node) {
        node.clock().charge(4L * bounds.size());
        for (SwitchedBound bound : bounds) {
            if (bound.activeValue() ? node.lower(bound.binary()) > 0.5 : node.upper(bound.binary()) < 0.5) {
                node.tightenLower(bound.column(), bound.lower());
                node.tightenUpper(bound.column(), bound.upper());
            } else if (node.lower(bound.column()) > bound.upper() + Tolerances.FEASIBILITY
                    || node.upper(bound.column()) < bound.lower() - Tolerances.FEASIBILITY) {
                switchOff(node, bound);
            }
        }
    }

    private static void switchOff(PropagationContext node, SwitchedBound bound) {
        if (bound.activeValue()) {
            node.tightenUpper(bound.binary(), 0);
        } else {
            node.tightenLower(bound.binary(), 1);
        }
    }

    @Override
    public boolean accepts(double[] point) {
        for (SwitchedBound bound : bounds) {
            if (bound.violation(point[bound.binary()], point[bound.column()]) > Tolerances.FEASIBILITY) {
                return false;
            }
        }
        return true;
    }
}
