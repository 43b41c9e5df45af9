package dev.kerf.problems.tardiness;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import java.util.Arrays;

/** The jobs of a total weighted tardiness problem on one machine. Times and weights are nonnegative; nobody changes them. */
public final class Jobs {
    final int n;
    final double[] time;
    final double[] weight;
    final double[] due;
    final double horizon;

    public Jobs(double[] time, double[] weight, double[] due) {
        this.n = time.length;
        this.time = time;
        this.weight = weight;
        this.due = due;
        this.horizon = Matrices.absoluteSum(time);
    }

    /** {@return the same jobs, each of weight one} */
    public Jobs unweighted() {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return new Jobs(time, ones, due);
    }

    public int size() {
        return n;
    }

    public boolean hasEqualWeights() {
        return Arrays.stream(weight).allMatch(each -> each == weight[0]);
    }

    /** {@return a number of which every cost is a multiple, or zero} */
    public double step() {
        double most = Matrices.absoluteSum(weight) * (horizon + Matrices.largest(due));
        return Matrices.isIntegral(time, weight, due) && most < Matrices.EXACT_INTEGERS ? 1 : 0;
    }

    /** {@return the total weighted tardiness of a sequence} */
    public double cost(int[] sequence) {
        double now = 0;
        double cost = 0;
        for (int job : sequence) {
            now += time[job];
            cost += cost(job, now);
        }
        return cost;
    }

    double cost(int job, double completion) {
        return completion > due[job] ? weight[job] * (completion - due[job]) : 0;
    }

    int[] byDueDate() {
        return Permutations.sortedBy(due);
    }
}
