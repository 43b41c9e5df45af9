package dev.kerf.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The outcome of one command line, run in this JVM. */
record Run(int code, String out, String err) {
    static Run kerf(Object... words) {
        return withInput("", words);
    }

    static Run withInput(String input, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                Arrays.stream(words).map(Object::toString).toArray(String[]::new),
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static Path example(String name) {
        return Path.of(System.getProperty("kerf.root"), "examples", name);
    }

    /** Returns the first JSON member of that name, without quotes. */
    String member(String key) {
        Matcher matcher = Pattern.compile("\"" + key + "\": \"?([^\",}]*)").matcher(out);
        assertTrue(matcher.find(), toString());
        return matcher.group(1);
    }

    double objective() {
        return Double.parseDouble(member("objective"));
    }
}
