package dev.kerf.cli.exact;

import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Verifies an LP's status by weak duality, in exact arithmetic (Schrijver, "Theory of Linear and Integer Programming",
 * chapter 7). For any multipliers y, and d = c - A'y, every feasible point has c'x = y'Ax + d'x, and each term is bounded
 * by a row's side or a column's bound. With c = 0, a positive bound is Farkas' proof that there is no feasible point.
 *
 * <p>Multipliers that were computed in doubles leave traces of d on columns that have no bound to hold them. The verdict
 * says "proved" only when there are none; otherwise it states the slightly weaker fact that does follow.
 */
public final class CertificateCheck {
    private final Problem problem;
    private final Problem minimizing;
    private final double tolerance;

    /**
     * A bound on the objective.
     *
     * @param residual the largest reduced cost that has no bound to hold it; such columns are held at the given point
     */
    private record DualBound(BigDecimal value, BigDecimal residual) {}

    public CertificateCheck(Problem problem, double tolerance) {
        this.problem = problem;
        this.minimizing = problem.minimizing();
        this.tolerance = tolerance;
    }

    public Verdict check(Certificate certificate) {
        if (certificate.status() == Status.INFEASIBLE) {
            return checkFarkas(certificate.multipliers());
        }
        ExactSolutionCheck primal = new ExactSolutionCheck(problem, certificate.values(), tolerance);
        List<String> faults = primal.check().faults();
        if (!faults.isEmpty()) {
            return new Verdict("not verified: the point is infeasible", faults);
        }
        return certificate.status() == Status.OPTIMAL
                ? checkOptimality(certificate, primal.largestViolation())
                : checkRay(Exact.vector(certificate.ray()), primal.largestViolation());
    }

    private Verdict checkOptimality(Certificate certificate, BigDecimal violation) {
        BigDecimal[] point = Exact.vector(certificate.values());
        double[] duals = Arrays.stream(certificate.multipliers())
                .map(y -> problem.maximize() ? -y : y)
                .toArray();
        DualBound bound = dualBound(minimizing.costs(), duals, point);
        BigDecimal gap = Exact.cost(minimizing, point).subtract(bound.value).abs();
        BigDecimal objective = Exact.cost(problem, point).add(new BigDecimal(problem.offset()));
        if (exceeds(bound.residual, BigDecimal.ONE)) {
            return refusal("the duals are infeasible by " + Exact.roughly(bound.residual));
        } else if (exceeds(gap, objective.abs().max(BigDecimal.ONE))) {
            return refusal("the objective is " + Exact.roughly(gap) + " from the bound that the duals prove");
        }
        String claim = "optimal, with objective " + Exact.text(objective);
        if (violation.signum() == 0 && bound.residual.signum() == 0 && gap.signum() == 0) {
            return proved(claim);
        }
        return new Verdict(
                claim + ", within the tolerance: primal violation " + Exact.roughly(violation) + ", dual violation "
                        + Exact.roughly(bound.residual) + ", duality gap " + Exact.roughly(gap),
                List.of());
    }

    private Verdict checkFarkas(double[] multipliers) {
        if (hasEmptyInterval(problem)) {
            return proved("infeasible, as no value fits some column's bounds or row's sides");
        }
        double[] zeros = new double[problem.columnCount()];
        DualBound bound = dualBound(zeros, multipliers, Exact.vector(zeros));
        if (bound.value.signum() <= 0) {
            return refusal("the multipliers give no contradiction");
        } else if (exceeds(bound.residual, bound.value)) {
            return refusal("the multipliers leave " + Exact.roughly(bound.residual)
                    + " on an unbounded column, against a contradiction of " + Exact.roughly(bound.value));
        } else if (bound.residual.signum() == 0) {
            return proved("infeasible");
        }
        BigDecimal reach = bound.value.divide(bound.residual, MathContext.DECIMAL64);
        return new Verdict(
                "infeasible, within the tolerance: no point with a 1-norm below " + Exact.roughly(reach)
                        + " is feasible",
                List.of());
    }

    /** Returns whether some column or row is infeasible by itself, which multipliers cannot express. */
    static boolean hasEmptyInterval(Problem problem) {
        return IntStream.range(0, problem.columnCount()).anyMatch(j -> isEmpty(problem.lower(j), problem.upper(j)))
                || IntStream.range(0, problem.rowCount())
                        .anyMatch(i -> isEmpty(problem.rowLower(i), problem.rowUpper(i)));
    }

    private static boolean isEmpty(double lower, double upper) {
        return lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
    }

    private DualBound dualBound(double[] cost, double[] multipliers, BigDecimal[] point) {
        BigDecimal[] y = Exact.vector(multipliers);
        BigDecimal bound = BigDecimal.ZERO;
        for (int i = 0; i < y.length; i++) {
            double side = y[i].signum() > 0 ? problem.rowLower(i) : problem.rowUpper(i);
            // Any multipliers are valid, so one that leans on a missing side is simply dropped.
            y[i] = Double.isInfinite(side) ? BigDecimal.ZERO : y[i];
            bound = bound.add(Exact.times(side, y[i]));
        }
        BigDecimal residual = BigDecimal.ZERO;
        for (int j = 0; j < cost.length; j++) {
            BigDecimal reduced = new BigDecimal(cost[j]).subtract(Exact.dot(problem.columns(), j, y));
            double limit = reduced.signum() > 0 ? problem.lower(j) : problem.upper(j);
            if (Double.isInfinite(limit)) {
                residual = residual.max(reduced.abs());
                bound = bound.add(reduced.multiply(point[j]));
            } else {
                bound = bound.add(Exact.times(limit, reduced));
            }
        }
        return new DualBound(bound, residual);
    }

    private Verdict checkRay(BigDecimal[] ray, BigDecimal violation) {
        BigDecimal gain = Exact.cost(minimizing, ray).negate();
        BigDecimal drift = BigDecimal.ZERO;
        for (int j = 0; j < ray.length; j++) {
            drift = drift.max(drift(problem.lower(j), ray[j], problem.upper(j)));
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            drift = drift.max(drift(problem.rowLower(i), Exact.dot(problem.rows(), i, ray), problem.rowUpper(i)));
        }
        if (gain.signum() <= 0) {
            return refusal("the ray does not improve the objective");
        } else if (exceeds(drift, gain)) {
            return refusal("the ray leaves the feasible set");
        } else if (drift.signum() == 0 && violation.signum() == 0) {
            return proved("unbounded");
        }
        return new Verdict(
                "unbounded, within the tolerance: the point is violated by " + Exact.roughly(violation) + ", and by "
                        + Exact.roughly(drift.divide(gain, MathContext.DECIMAL64))
                        + " more for each unit gained along the ray",
                List.of());
    }

    /** Returns how fast a direction moves towards a finite end of an interval. */
    private static BigDecimal drift(double lower, BigDecimal direction, double upper) {
        return Exact.distance(Double.isFinite(lower) ? 0 : lower, direction, Double.isFinite(upper) ? 0 : upper);
    }

    private boolean exceeds(BigDecimal error, BigDecimal scale) {
        return error.compareTo(Exact.times(tolerance, scale)) > 0;
    }

    private static Verdict proved(String claim) {
        return new Verdict(claim + ": proved exactly", List.of());
    }

    private static Verdict refusal(String reason) {
        return new Verdict("not verified", List.of(reason));
    }
}
