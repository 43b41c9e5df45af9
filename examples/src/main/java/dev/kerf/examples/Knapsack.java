package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import java.util.Arrays;

/** The most valuable items that fit in a bag. */
public final class Knapsack {
    private Knapsack() {}

    public static void main(String[] args) {
        double[] value = {24, 13, 23, 15, 16};
        double[] weight = {12, 7, 11, 8, 9};

        Model model = new Model();
        Variable[] take = model.addBinaryArray("take", value.length);
        model.addConstraint("capacity", Expression.dot(weight, take).atMost(26));
        model.maximize(Expression.dot(value, take));

        Result result = Solver.solve(model);
        System.out.println(result); // optimal, objective 51
        System.out.println(Arrays.stream(take).filter(result::isOne).toList()); // [take_1, take_2, take_3]
    }
}
