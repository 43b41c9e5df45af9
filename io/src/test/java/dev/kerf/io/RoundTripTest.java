package dev.kerf.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.io.internal.Numbers;
import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SosSet;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoundTripTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final String[] NAMES = {
        "x",
        "x",
        "y[1,2]",
        "two words",
        "17",
        "1",
        "inf",
        "inflow",
        "e1",
        "End",
        "st",
        "free",
        "bin",
        "RHS",
        "obj",
        "MARKER",
        "'MARKER'",
        "$d",
        "*s",
        "a:b",
        "a+b",
        "\\c",
        "#h",
        "s1",
        "S2",
        "SOS",
        "caf\u00e9",
        "\u65e5\u672c",
        "BND1",
        "x~upper",
        "UP",
        "n".repeat(300)
    };

    @Property(seed = "1", tries = 1500)
    void aWrittenModelReadsBackTheSame(@ForAll long seed, @ForAll ModelFormat format) throws IOException {
        Problem problem = randomProblem(new SplittableRandom(seed));
        String text = Samples.written(problem, format);
        assertEquals(Samples.describe(problem), Samples.describe(Samples.read(text)), text);
    }

    @Test
    void crossedSidesStayInfeasibleInMps() throws IOException {
        ProblemBuilder builder = Problem.builder();
        builder.addEntry(builder.addRow("r", 2, 1), builder.addColumn("x", 0, 5, 0, false), 1);
        Problem problem = Samples.read(Samples.written(builder.build(), ModelFormat.MPS));
        assertEquals(
                " min 0.0\nx 0.0 [0, 5]\nr {0=1.0} [2, inf]\nr~upper {0=1.0} [-inf, 1]", Samples.describe(problem));
    }

    @Property(seed = "2", tries = 2)
    void aLineBreakInANameCannotAddContent(@ForAll ModelFormat format) throws IOException {
        ProblemBuilder builder = Problem.builder();
        builder.setName("a\nENDATA");
        builder.addColumn("x\nEnd\nENDATA", 0, 5, 1, false);
        assertEquals(
                "a ENDATA min 0.0\nx End ENDATA 1.0 [0, 5]",
                Samples.describe(Samples.read(Samples.written(builder.build(), format))));
    }

    @Property(seed = "3", tries = 5000)
    void numbersAreExactBothWays(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double value = Double.longBitsToDouble(random.nextLong());
        if (!Double.isNaN(value)) {
            assertEquals(value + 0.0, Numbers.parse(Numbers.format(value)));
        }
        String text =
                (random.nextLong() >> random.nextInt(64)) + "." + random.nextInt(1000) + "e" + random.nextInt(-30, 30);
        assertEquals(Double.parseDouble(text) + 0.0, Numbers.parse(text), text);
    }

    @Test
    void onlyDecimalsAreNumbers() {
        for (String text :
                List.of("", "-", ".", "e5", "1e", "1e+", "1f", "0x10", "NaN", "1.2.3", "--1", "infinit", "1_0")) {
            assertTrue(Double.isNaN(Numbers.parse(text)), text);
        }
    }

    private static Problem randomProblem(SplittableRandom random) {
        ProblemBuilder builder = Problem.builder();
        builder.setName(random.nextBoolean() ? "" : name(random));
        builder.setMaximize(random.nextBoolean());
        builder.setOffset(number(random));
        int columns = random.nextInt(9);
        for (int j = 0; j < columns; j++) {
            builder.addColumn(name(random), bound(random), bound(random), number(random), random.nextBoolean());
            builder.setSemi(j, random.nextInt(5) == 0);
        }
        for (int rows = random.nextInt(6); rows > 0; rows--) {
            builder.addRow(name(random), row(random, columns));
        }
        for (int indicators = random.nextInt(3); indicators > 0; indicators--) {
            int column = builder.addColumn(name(random), 0, 1, 0, true);
            builder.addIndicator(Indicator.of(name(random), column, random.nextBoolean(), row(random, columns)));
        }
        for (int sets = random.nextInt(3); sets > 0; sets--) {
            int[] members = subset(random, columns);
            builder.addSosSet(SosSet.of(name(random), random.nextInt(1, 3), members, numbers(random, members.length)));
        }
        return builder.build();
    }

    private static Row row(SplittableRandom random, int columns) {
        int[] members = subset(random, columns);
        double first = bound(random);
        double second = bound(random);
        return Row.of(Math.min(first, second), members, numbers(random, members.length), Math.max(first, second));
    }

    private static int[] subset(SplittableRandom random, int count) {
        return IntStream.range(0, count).filter(j -> random.nextBoolean()).toArray();
    }

    private static double[] numbers(SplittableRandom random, int count) {
        return DoubleStream.generate(() -> number(random)).limit(count).toArray();
    }

    private static String name(SplittableRandom random) {
        return NAMES[random.nextInt(NAMES.length)];
    }

    private static double bound(SplittableRandom random) {
        return random.nextInt(4) == 0 ? (random.nextBoolean() ? INFINITY : -INFINITY) : number(random);
    }

    private static double number(SplittableRandom random) {
        return switch (random.nextInt(3)) {
            case 0 -> random.nextInt(-1, 2);
            case 1 -> random.nextDouble(-3, 3);
            default -> random.nextDouble(-9.9, 9.9) * Math.pow(10, random.nextInt(-20, 20));
        };
    }
}
