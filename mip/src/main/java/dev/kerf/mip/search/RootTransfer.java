package dev.kerf.mip.search;

import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.mip.state.Renumbering;
import dev.kerf.mip.state.RootKnowledge;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.internal.Statistics;
import dev.kerf.structures.Sides;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Carries {@link RootKnowledge} into a search and out of it. */
final class RootTransfer {
    /** An inherited pseudocost weighs as at most so many observations, so that new ones can move it. */
    private static final int MOST_INHERITED_OBSERVATIONS = 50;

    final Renumbering toModel;
    final Renumbering toSearched;
    private final SearchParts parts;

    RootTransfer(SearchParts parts, Reductions reductions) {
        this.parts = parts;
        int[] columns = new int[parts.problem().columnCount()];
        Arrays.setAll(columns, reductions::originalColumn);
        toModel = new Renumbering(columns);
        toSearched = toModel.inverse(parts.solve().original().columnCount());
    }

    /** Returns the cuts and the basis of the root as it stands. */
    RootKnowledge ofSolvedRoot(String searched) {
        LpRelaxation.StoredBasis basis = parts.lp().storeBasis();
        List<Row> cuts = Arrays.stream(basis.extraRows())
                .map(cut -> toModel.row(cut.row()))
                .toList();
        return new RootKnowledge(searched, new TreeMap<>(), new TreeMap<>(), cuts, basis.states());
    }

    /** Returns some knowledge with the global bounds and pseudocosts that the search has now. */
    RootKnowledge withNews(RootKnowledge known) {
        SortedMap<Integer, Double> bounds = new TreeMap<>(known.bounds());
        SortedMap<Integer, RootKnowledge.Pseudocost> pseudocosts = new TreeMap<>();
        Problem problem = parts.problem();
        for (int side = 0; side < 2 * problem.columnCount(); side++) {
            int j = Sides.column(side);
            double bound = parts.domain().globalBound(side);
            if (problem.isInteger(j) && bound > (Sides.isUpper(side) ? -problem.upper(j) : problem.lower(j))) {
                bounds.merge(toModel.side(side), bound, Math::max);
            }
            int count = parts.history().pseudocostCount(side);
            if (count > 0) {
                pseudocosts.put(
                        toModel.side(side),
                        new RootKnowledge.Pseudocost(parts.history().pseudocost(side), count));
            }
        }
        return new RootKnowledge(known.searched(), bounds, pseudocosts, known.cuts(), known.basis());
    }

    /** Sets a fresh search's root up from some knowledge, and returns how it stands. */
    NodeEvaluation.Outcome restore(RootKnowledge known, NodeTools tools) {
        known.bounds().forEach((side, bound) -> parts.deductions().globalBounds.add(toSearched.side(side), bound));
        known.pseudocosts()
                .forEach((side, cost) -> parts.history()
                        .observeGains(
                                toSearched.side(side),
                                cost.mean(),
                                Math.min(cost.count(), MOST_INHERITED_OBSERVATIONS)));
        return loadRoot(parts, tools, known.cuts().stream().map(toSearched::row).toList(), known.basis());
    }

    /** Solves a fresh search's root with another's cuts, from that one's basis if it fits. */
    static NodeEvaluation.Outcome loadRoot(SearchParts parts, NodeTools tools, List<Row> cuts, byte[] basis) {
        Statistics.Tally source = parts.solve().statistics.tally("cuts", "from-the-root");
        LpRelaxation lp = parts.lp();
        lp.addRows(
                cuts.stream().map(cut -> new LpRow(cut, LpRow.Kind.CUT, source)).toList());
        if (basis.length == parts.problem().columnCount() + lp.rowCount()) {
            lp.loadBasis(new LpRelaxation.StoredBasis(basis, lp.extraRows()));
        }
        tools.evaluation().begin(parts.solve().bound);
        NodeEvaluation.Outcome outcome = tools.evaluation().evaluate();
        if (outcome == NodeEvaluation.Outcome.FRACTIONAL) {
            tools.rememberRoot();
        }
        return outcome;
    }
}
