package dev.kerf.mip.search;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.relaxation.LpRelaxation;
import dev.kerf.mip.relaxation.LpSolutionView;
import dev.kerf.model.Status;
import dev.kerf.structures.Domain;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link Dive} on the search's own domain and LP, both of which it leaves as it found them. */
final class NodeDive implements Dive {
    private final SearchParts parts;
    private final Enforcement enforcement;
    private final Domain domain;
    private final Supplier<LpRelaxation> relaxation;
    private final boolean onNodeLp;
    private final int base;
    private @Nullable LpSolutionView view;
    private boolean solved;
    private boolean closed;
    private int rounds = Integer.MAX_VALUE;

    /** Dives on the node's LP if that is solved, and otherwise on a spare one, so that a running root LP is not upset. */
    NodeDive(SearchParts parts, Enforcement enforcement, Supplier<LpRelaxation> spare) {
        this.parts = parts;
        this.enforcement = enforcement;
        domain = parts.domain();
        base = domain.level();
        onNodeLp = parts.lp().isSolved();
        relaxation = onNodeLp ? parts::lp : spare;
        if (onNodeLp) {
            parts.lp().save();
        }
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
    public int depth() {
        return domain.level() - base;
    }

    @Override
    public void limitPropagation(int rounds) {
        this.rounds = rounds;
    }

    @Override
    public boolean restrict(int column, double lower, double upper) {
        requireOpen();
        if (Double.isNaN(lower)
                || Double.isNaN(upper)
                || lower == Double.POSITIVE_INFINITY
                || upper == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException("column " + column + " cannot lie in [" + lower + ", " + upper + "]");
        }
        solved = false;
        domain.push();
        parts.solve().clock.charge(30);
        if (domain.failed() || !domain.tightenLower(column, lower) || !domain.tightenUpper(column, upper)) {
            return false;
        }
        if (!domain.isInteger(column) && !domain.isFixed(column)) {
            relaxation.get().followLocalBounds(column);
        }
        parts.deductions().propagation.setCutoff(parts.cutoff().value());
        return enforcement.propagate(rounds);
    }

    @Override
    public void backtrack() {
        if (depth() == 0) {
            throw new IllegalStateException("the dive has no decision to take back");
        }
        solved = false;
        parts.deductions().propagation.backtrack(domain.level() - 1);
    }

    @Override
    public Status solveLp(long workLimit) {
        requireOpen();
        if (domain.failed()) {
            return Status.INFEASIBLE;
        }
        LpRelaxation lp = relaxation.get();
        LpSolutionView own = view == null ? lp.newView() : view;
        view = own;
        if (onNodeLp) {
            lp.sendBounds();
        } else {
            lp.sendAllBounds();
        }
        Simplex simplex = lp.simplex();
        long iterations = simplex.iterations();
        simplex.setCutoff(parts.cutoff().value());
        LpStatus status = simplex.solve(Long.MAX_VALUE, workLimit);
        parts.solve().lpIterations += onNodeLp ? 0 : simplex.iterations() - iterations;
        solved = status == LpStatus.OPTIMAL
                && simplex.objective() <= parts.cutoff().value();
        if (solved) {
            own.load();
            return Status.OPTIMAL;
        }
        if (onNodeLp && depth() > 0 && (status == LpStatus.INFEASIBLE || status == LpStatus.CUTOFF)) {
            parts.learnFromLp(status);
        }
        return switch (status) {
            case OPTIMAL, INFEASIBLE, CUTOFF -> Status.INFEASIBLE;
            case UNBOUNDED -> Status.UNBOUNDED;
            case LIMIT -> parts.solve().clock.reason();
            case NUMERICAL_FAILURE -> Status.NUMERICAL_FAILURE;
        };
    }

    @Override
    public LpView lp() {
        if (view == null || !solved) {
            throw new IllegalStateException("the dive has no solved LP");
        }
        return view;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the dive is closed");
        }
    }

    boolean isOpen() {
        return !closed;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            solved = false;
            parts.deductions().propagation.backtrack(base);
            if (onNodeLp && view != null) {
                parts.lp().restore();
            } else if (onNodeLp) {
                domain.forgetChanges();
            }
        }
    }
}
