package dev.kerf.examples;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import java.time.Duration;

/** Which depots to open, and whom each serves, at the least fixed and transport cost. */
public final class FacilityLocation {
    private static final String[] DEPOTS = {"north", "east", "south"};
    private static final double[] FIXED_COST = {400, 250, 300};
    private static final double[] CAPACITY = {120, 80, 100};
    private static final double[] DEMAND = {40, 30, 50, 35};
    private static final double[][] UNIT_COST = {{2, 4, 5, 7}, {6, 2, 3, 5}, {8, 6, 3, 1}};

    private FacilityLocation() {}

    public static void main(String[] args) {
        Model model = new Model();
        Variable[] open = model.addBinaryArray("open", DEPOTS.length);
        Variable[][] ship = new Variable[DEPOTS.length][];
        Expression cost = Expression.dot(FIXED_COST, open);
        for (int d = 0; d < DEPOTS.length; d++) {
            ship[d] = model.addContinuousArray("ship_" + DEPOTS[d], DEMAND.length, 0, Double.POSITIVE_INFINITY);
            model.addConstraint("capacity_" + DEPOTS[d], Expression.sum(ship[d]).atMost(open[d].times(CAPACITY[d])));
            cost = cost.plus(Expression.dot(UNIT_COST[d], ship[d]));
        }
        for (int c = 0; c < DEMAND.length; c++) {
            int customer = c;
            Expression received = Expression.sum(DEPOTS.length, d -> ship[d][customer]);
            model.addConstraint("demand_" + c, received.equalTo(DEMAND[c]));
        }
        model.minimize(cost);

        SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(30));
        Result result = Solver.solve(model, options);
        if (!result.hasSolution()) {
            throw new IllegalStateException("no plan: " + result.status());
        }
        System.out.println("cost " + Math.round(result.objective()));
        for (int d = 0; d < DEPOTS.length; d++) {
            System.out.println(DEPOTS[d] + (result.isOne(open[d]) ? " is open" : " is closed"));
        }
    }
}
