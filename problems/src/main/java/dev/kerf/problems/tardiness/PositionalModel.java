package dev.kerf.problems.tardiness;

import static dev.kerf.problems.internal.AssignmentColumns.name;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.problems.internal.AssignmentColumns;
import dev.kerf.problems.internal.Formulation;
import dev.kerf.problems.internal.Permutations;
import java.util.Arrays;

/**
 * The positional models of Salvagnin, Detecting and exploiting permutation structures in MIPs, 2014, section 4.2, in
 * which {@code x_k_j} puts job j at position k. With equal weights the tardiness of each position suffices, (28) to (33).
 * Otherwise (34) to (43) tie each job's completion to its position's by big-M rows, and three families of valid
 * inequalities make up for those. They rest on the earliest that a job can end at a position: after the shortest others.
 */
public final class PositionalModel implements Formulation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Jobs jobs;
    private final int n;
    private final ProblemBuilder model = Problem.builder();
    private final AssignmentColumns x;
    private final int firstEnd;
    private final Problem problem;

    public PositionalModel(Jobs jobs) {
        this.jobs = jobs;
        n = jobs.n;
        model.setName("tardiness");
        x = new AssignmentColumns(model, new double[n][n]);
        firstEnd = model.columnCount();
        addPositionEnds();
        if (jobs.hasEqualWeights()) {
            addPositionTardiness();
        } else {
            addJobTardiness();
        }
        problem = model.build();
    }

    private void addPositionEnds() {
        for (int k = 0; k < n; k++) {
            int end = model.addColumn(name("end", k), 0, INFINITY, 0, false);
            int row = model.addRow(name("follows", k), 0, 0);
            model.addEntry(row, end, 1);
            if (k > 0) {
                model.addEntry(row, end - 1, -1);
            }
            for (int j = 0; j < n; j++) {
                model.addEntry(row, x.column(k, j), -jobs.time[j]);
            }
        }
    }

    private void addPositionTardiness() {
        for (int k = 0; k < n; k++) {
            int row = model.addRow(name("late", k), 0, INFINITY);
            model.addEntry(row, model.addColumn(name("tardiness", k), 0, INFINITY, jobs.weight[0], false), 1);
            model.addEntry(row, firstEnd + k, -1);
            for (int j = 0; j < n; j++) {
                model.addEntry(row, x.column(k, j), jobs.due[j]);
            }
        }
    }

    private void addJobTardiness() {
        int[] shortestFirst = Permutations.sortedBy(jobs.time);
        int sameSums = model.addRow("same_sums", 0, INFINITY);
        for (int j = 0; j < n; j++) {
            int completion = model.addColumn(name("completion", j), 0, INFINITY, 0, false);
            int tardiness = model.addColumn(name("tardiness", j), 0, INFINITY, jobs.weight[j], false);
            int late = model.addRow(name("late", j), -jobs.due[j], INFINITY);
            model.addEntry(late, tardiness, 1);
            model.addEntry(late, completion, -1);
            linkToPositions(j, completion, shortestFirst);
            addEarliestEnds(j, completion, tardiness, shortestFirst);
            model.addEntry(sameSums, completion, 1);
            model.addEntry(sameSums, firstEnd + j, -1);
        }
    }

    /** The rows (39), each with the least M: the latest end of the position less the job's own time. */
    private void linkToPositions(int job, int completion, int[] shortestFirst) {
        double latest = 0;
        for (int k = 0; k < n; k++) {
            latest += jobs.time[shortestFirst[n - 1 - k]];
            double bigM = latest - jobs.time[job];
            int row = model.addRow(name("link", job, k), -bigM, INFINITY);
            model.addEntry(row, completion, 1);
            model.addEntry(row, firstEnd + k, -1);
            model.addEntry(row, x.column(k, job), -bigM);
        }
    }

    private void addEarliestEnds(int job, int completion, int tardiness, int[] shortestFirst) {
        int endRow = model.addRow(name("earliest", job), 0, INFINITY);
        int lateRow = model.addRow(name("least_late", job), 0, INFINITY);
        model.addEntry(endRow, completion, 1);
        model.addEntry(lateRow, tardiness, 1);
        int[] others =
                Arrays.stream(shortestFirst).filter(other -> other != job).toArray();
        double earliest = 0;
        for (int k = 0; k < n; k++) {
            earliest += jobs.time[k == 0 ? job : others[k - 1]];
            model.addEntry(endRow, x.column(k, job), -earliest);
            model.addEntry(lateRow, x.column(k, job), -Math.max(0, earliest - jobs.due[job]));
        }
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int[] decode(double[] values) {
        return x.decode(values);
    }

    @Override
    public double[] encode(int[] sequence) {
        return x.encode(sequence, problem.columnCount());
    }
}
