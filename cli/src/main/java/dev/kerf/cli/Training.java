package dev.kerf.cli;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import dev.kerf.io.ModelFiles;
import dev.kerf.io.ModelFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Solves a folder of models as the command would. The launcher runs this once after a build, to learn which classes
 * belong in the archive that shortens the JVM's start.
 */
final class Training {
    private Training() {}

    /** Takes the folder of models, and a scratch file. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        loadEveryClass();
        String scratch = arguments[1];
        String compressed = scratch + ".mps.gz";
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            for (String model : files.map(Path::toString)
                    .filter(name -> ModelFormat.ofFileName(name).isPresent())
                    .toList()) {
                run("convert", model, compressed);
                run("solve", compressed, "--json", "--time-limit", "2", "--solution", scratch);
                run("solve", model, "--stats", "--time-limit", "2", "--set", "lp-method=barrier");
                run("solve", model, "--json", "--time-limit", "2", "--proof", scratch);
                run("check", model, "--proof", scratch);
            }
            ModelFiles.write(binPacking().toProblem(), Path.of(compressed));
            run("solve", compressed, "--node-limit", "50");
        } finally {
            Files.deleteIfExists(Path.of(compressed));
            Files.deleteIfExists(Path.of(scratch));
        }
        solveSequences();
        Main.main(new String[] {"--version"});
    }

    private static void run(String... words) {
        PrintStream discard = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Main.run(words, InputStream.nullInputStream(), discard, discard);
    }

    /** Many a model has rows of the shapes that wake the detectors of tours, shops and assignments, and their classes. */
    private static void solveSequences() {
        int size = 6;
        Model tour = new Model();
        Model assignment = new Model();
        Variable[][] arcs = tour.addCircuit("tour", size);
        Variable[][] cells = assignment.addPermutation("at", size);
        double[] lengths = {3, 9, 4, 7, 1, 6};
        tour.minimize(Expression.dot(lengths, arcs[1]).plus(Expression.dot(lengths, arcs[2])));
        assignment.addConstraint(Expression.dot(lengths, cells[0])
                .plus(Expression.dot(lengths, cells[1]))
                .atLeast(9));
        assignment.minimize(Expression.dot(lengths, cells[0]).plus(Expression.dot(lengths, cells[1])));
        Model shop = new Model();
        Variable makespan = shop.addContinuous("makespan", 0, 100);
        Variable[] starts = shop.addContinuousArray("start", size, 0, 100);
        shop.addNoOverlap("machine", starts, lengths);
        for (int job = 0; job < size; job++) {
            shop.addConstraint(starts[job].plus(lengths[job] + job).atMost(makespan));
        }
        shop.minimize(makespan);
        for (Model model : new Model[] {tour, assignment, shop}) {
            Solver.solve(model, SolveOptions.defaults().withNodeLimit(50));
        }
    }

    /** One class outside the archive makes a solve open the jar, which takes longer than a small LP. */
    private static void loadEveryClass() throws IOException, ClassNotFoundException {
        try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (name.startsWith("dev/kerf/") && name.endsWith(".class") && !name.endsWith("-info.class")) {
                    String binaryName = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
                    Class.forName(binaryName, false, Training.class.getClassLoader());
                }
            }
        }
    }

    /** Returns a model with symmetry and no easy solution, which reaches the parts of the tree that the examples do not. */
    private static Model binPacking() {
        double[] weight = {41, 37, 35, 34, 33, 31, 29, 28, 27, 26, 24, 23, 19, 13};
        Model model = new Model();
        Variable[][] holds = new Variable[4][];
        for (int bin = 0; bin < holds.length; bin++) {
            holds[bin] = model.addBinaryArray("bin" + bin, weight.length);
            model.addConstraint(Expression.dot(weight, holds[bin]).atMost(100));
        }
        for (int item = 0; item < weight.length; item++) {
            model.addConstraint(Expression.sum(holds[0][item], holds[1][item], holds[2][item], holds[3][item])
                    .equalTo(1));
        }
        return model;
    }
}
