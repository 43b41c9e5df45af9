package dev.kerf.examples;

import dev.kerf.api.Model;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.io.ModelFiles;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Builds a problem by index, and takes it through the file that the first argument names. */
public final class FromArraysAndFiles {
    private FromArraysAndFiles() {}

    public static void main(String[] args) throws IOException {
        Path file = Path.of(args[0]);

        ProblemBuilder builder = Problem.builder();
        builder.addColumn("x", 0, 10, 3, true); // name, lower, upper, cost, integer
        builder.addColumn("y", 0, 10, 5, true);
        builder.addRow("cover", Row.of(11, new int[] {0, 1}, new double[] {2, 4}, Double.POSITIVE_INFINITY));
        Problem problem = builder.build();
        double[] values = Solver.solve(problem, SolveOptions.defaults()).values();
        System.out.println(Arrays.toString(values));

        ModelFiles.write(problem, file);
        Model model = Model.of(ModelFiles.read(file));
        model.variable("y").setBounds(0, 1);
        System.out.println(Solver.solve(model));
    }
}
