package dev.kerf.mip.search;

import dev.kerf.mip.branching.BranchingHistory;
import dev.kerf.mip.plugin.CliqueView;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.SearchView;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.VariableBoundView;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.CliqueTable;
import dev.kerf.structures.Domain;
import dev.kerf.structures.VariableBoundGraph;
import java.util.List;
import java.util.random.RandomGenerator;

/** What every plug-in sees. Each kind of context extends it with what that kind may do. */
class NodeView implements SearchView {
    final SearchParts parts;
    final Solve solve;
    final Domain domain;

    NodeView(SearchParts parts) {
        this.parts = parts;
        solve = parts.solve();
        domain = parts.domain();
    }

    @Override
    public Problem problem() {
        return parts.problem();
    }

    @Override
    public <T> T option(Option<T> option) {
        return solve.settings.get(option);
    }

    @Override
    public RandomGenerator random() {
        return solve.random;
    }

    @Override
    public WorkClock clock() {
        return solve.clock;
    }

    @Override
    public void log(String line) {
        solve.reporter.line(line);
    }

    @Override
    public boolean isSubproblem() {
        return solve.nesting > 0;
    }

    @Override
    public long nodes() {
        return solve.nodes;
    }

    @Override
    public int depth() {
        return domain.level();
    }

    @Override
    public double lower(int column) {
        return domain.lower(column);
    }

    @Override
    public double upper(int column) {
        return domain.upper(column);
    }

    @Override
    public double globalLower(int column) {
        return domain.globalLower(column);
    }

    @Override
    public double globalUpper(int column) {
        return domain.globalUpper(column);
    }

    @Override
    public int upLocks(int column) {
        return parts.locks().up(column);
    }

    @Override
    public int downLocks(int column) {
        return parts.locks().down(column);
    }

    @Override
    public double pseudocost(int column, boolean up) {
        return parts.history().pseudocost(BranchingHistory.sideOf(column, up));
    }

    @Override
    public double bound() {
        return solve.bound;
    }

    @Override
    public double cutoff() {
        return parts.cutoff().value();
    }

    @Override
    public double objectiveStep() {
        return parts.cutoff().step();
    }

    @Override
    public List<Solution> solutions() {
        return List.copyOf(parts.guides());
    }

    @Override
    public CliqueView cliques() {
        return new Cliques(parts.deductions().cliques);
    }

    @Override
    public VariableBoundView variableBounds() {
        return new VariableBounds(parts.deductions().variableBounds);
    }

    @Override
    public boolean hasLp() {
        return parts.lp().isSolved();
    }

    @Override
    public LpView lp() {
        if (!hasLp()) {
            throw new IllegalStateException("the node has no solved LP");
        }
        return parts.lp().view();
    }

    private record Cliques(CliqueTable table) implements CliqueView {
        @Override
        public int count() {
            return table.count();
        }

        @Override
        public int size(int clique) {
            return table.literals(clique).length;
        }

        @Override
        public int literal(int clique, int member) {
            return table.literals(clique)[member];
        }

        @Override
        public int countOf(int literal) {
            return table.countOf(literal);
        }

        @Override
        public int cliqueOf(int literal, int k) {
            return table.cliqueOf(literal, k);
        }

        @Override
        public boolean conflict(int literal, int other) {
            return table.conflict(literal, other);
        }
    }

    private record VariableBounds(VariableBoundGraph graph) implements VariableBoundView {
        @Override
        public int arcCount() {
            return graph.arcCount();
        }

        @Override
        public int outDegree(int node) {
            return graph.outDegree(node);
        }

        @Override
        public int outArc(int node, int k) {
            return graph.outArc(node, k);
        }

        @Override
        public int inDegree(int node) {
            return graph.inDegree(node);
        }

        @Override
        public int inArc(int node, int k) {
            return graph.inArc(node, k);
        }

        @Override
        public int tail(int arc) {
            return graph.tail(arc);
        }

        @Override
        public int head(int arc) {
            return graph.head(arc);
        }

        @Override
        public double slope(int arc) {
            return graph.slope(arc);
        }

        @Override
        public double constant(int arc) {
            return graph.constant(arc);
        }

        @Override
        public int[] almostTopologicalOrder() {
            return graph.almostTopologicalOrder();
        }
    }
}
