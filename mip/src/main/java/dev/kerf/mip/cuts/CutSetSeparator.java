package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cut-set inequalities for fixed-charge networks. The demand {@code d} of a node must cross every cut between it and
 * the supply, and an arc with flow {@code x} and opener {@code y} brings at most {@code min(x, d y)} of it. Where a
 * minimum cut falls short, the rows on the node's side are summed, and the sum gives a dicut inequality.
 * Cuts on the openers alone come first: where flow costs little, the LP evades any other by sending it another way.
 *
 * <p>Ortega and Wolsey, "A branch-and-cut algorithm for the single-commodity, uncapacitated, fixed-charge network flow
 * problem", Networks 41, 2003.
 */
final class CutSetSeparator implements Separator {
    private static final double MIN_VIOLATION = 0.01;
    private static final int MAX_NESTED_CUTS = 4;

    private @Nullable Separation last;
    private @Nullable Search search;

    @Override
    public String name() {
        return "cut-set";
    }

    @Override
    public void separate(SeparationContext context) {
        if (context.variableBounds().arcCount() == 0 || (search != null && search.network.nodeCount() <= 2)) {
            return;
        }
        last = Separation.open(last, context);
        if (search == null) {
            search = new Search(last, new Network(last, context.problem().columns()));
        }
        int first = search.likelyOrientation();
        search.run(first);
        search.run(-first);
    }

    private static final class Search {
        private final Separation separation;
        private final Network network;
        private final MinimumCut minimumCut;

        Search(Separation separation, Network network) {
            this.separation = separation;
            this.network = network;
            minimumCut = new MinimumCut(network, separation.relaxation.clock);
        }

        /**
         * Nothing tells whether a balance row was written as inflow less outflow or the other way round. The reading with
         * more demands has the smaller ones, and so the deeper cuts.
         */
        int likelyOrientation() {
            loadPoint(1, true);
            int surplus = 0;
            for (int node = Network.OUTSIDE + 1; node < network.nodeCount(); node++) {
                if (Math.abs(minimumCut.demand[node]) > Relaxation.FRACTIONAL) {
                    surplus += minimumCut.demand[node] > 0 ? 1 : -1;
                }
            }
            return surplus >= 0 ? 1 : -1;
        }

        void run(int orientation) {
            if (!loadPoint(orientation, true)) {
                return;
            }
            boolean foundOnOpeners = separateNodes(orientation, true);
            if (!foundOnOpeners && separation.hasBudget()) {
                loadPoint(orientation, false);
                separateNodes(orientation, false);
            }
        }

        /** Returns whether some demand is cut off. */
        private boolean separateNodes(int orientation, boolean onOpeners) {
            minimumCut.resetSupply();
            boolean found = false;
            int nodes = network.nodeCount();
            int offset = separation.randomRow(nodes);
            for (int k = 0; k < nodes && separation.hasBudget(); k++) {
                int node = (k + offset) % nodes;
                if (node != Network.OUTSIDE && minimumCut.demand[node] > Relaxation.FRACTIONAL) {
                    found |= separateNode(node, orientation, onOpeners);
                }
            }
            return found;
        }

        /** Returns whether some arc is partly open. */
        private boolean loadPoint(int orientation, boolean onOpeners) {
            Arrays.fill(minimumCut.demand, 0);
            boolean fractional = false;
            for (int arc = 0; arc < network.arcCount(); arc++) {
                fractional |= loadArc(arc, orientation, onOpeners);
            }
            separation.relaxation.clock.charge(15L * network.arcCount());
            return fractional;
        }

        private boolean loadArc(int arc, int orientation, boolean onOpeners) {
            Relaxation relaxation = separation.relaxation;
            int variable = network.variable.getInt(arc);
            int opener = separation.variableBounds.opener(2 * variable);
            int bound = opener == VariableBounds.NONE ? relaxation.nearerBound(variable) : 2 * variable;
            boolean forward = ((bound & 1) == 0) == (orientation > 0);
            minimumCut.from[arc] = (forward ? network.tail : network.head).getInt(arc);
            minimumCut.to[arc] = (forward ? network.head : network.tail).getInt(arc);
            minimumCut.carried[arc] = onOpeners && opener != VariableBounds.NONE
                    ? Double.POSITIVE_INFINITY
                    : network.weight.getDouble(arc) * relaxation.distanceFrom(bound);
            minimumCut.openness[arc] = opener == VariableBounds.NONE ? 1 : relaxation.literalValue(opener);
            if (Double.isFinite(relaxation.bound(bound))) {
                double fixedFlow = orientation * network.weight.getDouble(arc) * relaxation.bound(bound);
                minimumCut.demand[network.head.getInt(arc)] -= fixedFlow;
                minimumCut.demand[network.tail.getInt(arc)] += fixedFlow;
            }
            return opener != VariableBounds.NONE && relaxation.isFractional(opener >> 1);
        }

        private boolean separateNode(int node, int orientation, boolean onOpeners) {
            minimumCut.start(node);
            int cuts = 0;
            for (; cuts < MAX_NESTED_CUTS && minimumCut.isShortBy(MIN_VIOLATION, separation); cuts++) {
                IntArrayList nodes = minimumCut.sinkSide();
                separation.aggregation.clear();
                for (int member = 0; member < nodes.size(); member++) {
                    int next = nodes.getInt(member);
                    separation.aggregation.add(network.row.getInt(next), orientation * network.scale.getDouble(next));
                }
                if (!onOpeners) {
                    emitDicut(Double.POSITIVE_INFINITY, false);
                }
                emitDicut(minimumCut.demand[node], onOpeners);
                minimumCut.widenCut();
            }
            if (onOpeners) {
                minimumCut.joinSupply(node);
            }
            return cuts > 0;
        }

        private void emitDicut(double maxDemand, boolean onOpeners) {
            separation.path.clear(onOpeners);
            if (separation.path.add(separation.aggregation, 1, maxDemand)
                    && separation.path.relativeViolation() > MIN_VIOLATION) {
                separation.path.keep();
                separation.emit(separation.path.cut(separation.builder));
            }
        }
    }
}
