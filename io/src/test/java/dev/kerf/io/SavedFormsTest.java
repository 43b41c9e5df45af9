package dev.kerf.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.io.internal.InputLimits;
import dev.kerf.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as people save them, and files that are damaged or too large. */
class SavedFormsTest {
    private static final List<String> SAMPLES = List.of(Samples.MPS, Samples.LP, Samples.NL);
    private static final List<UnaryOperator<String>> EDITS = List.of(
            text -> text,
            text -> text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\r"),
            text -> text.replace("\n", " \n\n"),
            text -> text.replaceAll(" +", "\t"),
            text -> text.replace(' ', '\u00a0'),
            text -> text.replaceAll("(?m)^ +", ""),
            text -> text.replaceAll("(?m)^", "  "),
            text -> "\n" + text.strip());

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void everyEncodingAndLayoutReadsAsTheCleanFile() throws IOException {
        for (String sample : SAMPLES) {
            String expected = Samples.describe(Samples.read(sample));
            for (UnaryOperator<String> edit : EDITS) {
                for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
                    String text = edit.apply(sample);
                    byte[] plain = text.getBytes(Charset.forName(charset));
                    byte[] marked =
                            charset.startsWith("UTF") ? ("\uFEFF" + text).getBytes(Charset.forName(charset)) : plain;
                    for (byte[] bytes : List.of(plain, marked, gzip(marked))) {
                        assertEquals(expected, Samples.describe(Samples.read(bytes)), charset + "\n" + text);
                    }
                }
            }
        }
    }

    @Test
    void keywordsMayBeInLowerCase() throws IOException {
        for (String sample : SAMPLES.subList(0, 2)) {
            assertEquals(
                    Samples.describe(Samples.read(sample)),
                    Samples.describe(Samples.read(sample.toLowerCase(Locale.ROOT))));
        }
    }

    @Test
    void aPipeMayDeliverOneByteAtATime() throws IOException {
        byte[] bytes =
                Samples.MPS.replace("\n", "\r\n").replace("ENDATA", "BAD").getBytes(StandardCharsets.UTF_8);
        List<InputStream> pieces = new ArrayList<>();
        for (byte b : bytes) {
            pieces.add(new ByteArrayInputStream(new byte[] {b}));
        }
        InputStream pipe = new SequenceInputStream(Collections.enumeration(pieces));
        assertEquals(
                30,
                assertThrows(FormatException.class, () -> ModelFiles.read(pipe, "pipe", warning -> {}))
                        .line());
    }

    @Test
    void theContentDecidesTheFormatAndNotTheName(@TempDir Path folder) throws IOException {
        for (String name : List.of("MODEL.MPS", "model", "model.lp", "model.txt.gz")) {
            for (String sample : SAMPLES) {
                Problem problem = ModelFiles.read(Files.writeString(folder.resolve(name), sample));
                assertEquals(3, problem.columnCount());
            }
        }
    }

    @Test
    void aFileThatIsCutAnywhereIsRefused() throws IOException {
        for (String sample : SAMPLES.subList(0, 2)) {
            for (byte[] bytes : List.of(
                    sample.strip().getBytes(StandardCharsets.UTF_8), gzip(sample.getBytes(StandardCharsets.UTF_8)))) {
                for (int length = 0; length < bytes.length; length++) {
                    byte[] cut = Arrays.copyOf(bytes, length);
                    assertThrows(FormatException.class, () -> Samples.read(cut));
                }
            }
        }
    }

    @Test
    void whatIsNoPlainTextIsCalledSo() {
        assertTrue(
                Samples.refusal("Minimize\n\033[1m x\nEnd").startsWith("model:2: the line holds a terminal's escape"));
        assertTrue(Samples.refusal("PK\003\004").contains("packed with zip"));
    }

    @Test
    void limitsAreRefusedByName() throws IOException {
        assertTrue(Samples.refusal("ROWS\n N " + "x".repeat(5000)).contains("limit of 4096 bytes"));
        assertTrue(Samples.refusal("*" + "x".repeat(InputLimits.LINE_BYTES)).contains("limit of 64 MiB"));
        byte[] megabyte = gzip((" ".repeat(1 << 20) + "\n").getBytes(StandardCharsets.UTF_8));
        List<InputStream> members = new ArrayList<>();
        for (int k = 0; k < 1000; k++) {
            members.add(new ByteArrayInputStream(megabyte));
        }
        InputStream bomb = new SequenceInputStream(Collections.enumeration(members));
        FormatException refusal =
                assertThrows(FormatException.class, () -> ModelFiles.read(bomb, "bomb", warning -> {}));
        assertTrue(refusal.getMessage().contains("expands more than"), refusal.getMessage());
    }

    @Property(seed = "4", tries = 6000)
    void aDamagedFileGivesAModelOrOneLineOfError(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = Damage.apply(SAMPLES.get(random.nextInt(SAMPLES.size())), random);
        Problem problem;
        try {
            problem = Samples.read(bytes);
        } catch (FormatException e) {
            assertEquals(1, e.getMessage().lines().count());
            return;
        }
        for (ModelFormat format : ModelFormat.values()) {
            assertEquals(
                    problem.columnCount(),
                    Samples.read(Samples.written(problem, format)).columnCount());
        }
    }
}
