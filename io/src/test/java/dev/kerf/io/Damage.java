package dev.kerf.io;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Random harm to a text: words are dropped, moved and replaced by troublesome ones, and bytes overwritten. */
final class Damage {
    private static final String[] WORDS = {
        "\n",
        "inf",
        "-inf",
        "1e999",
        "9e19",
        "-1",
        "0",
        "2147483648",
        "1e-999",
        ":",
        "::",
        "->",
        "=",
        "<=",
        "+",
        "$",
        "*",
        "#",
        "[",
        "]",
        "'MARKER'",
        "S1",
        "RHS",
        "NAME",
        "free",
        "\\",
        ".",
        "\uFEFF",
        "0.0000000000000000000000000000000000001D+1"
    };

    private Damage() {}

    static byte[] apply(String text, SplittableRandom random) {
        List<String> words = new ArrayList<>(Arrays.asList(text.split("(?<=\\s)(?=\\S)|(?<=\\S)(?=\\s)", -1)));
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(words.size());
            switch (random.nextInt(4)) {
                case 0 -> words.set(at, "");
                case 1 -> words.set(at, words.get(random.nextInt(words.size())));
                case 2 -> words.add(at, WORDS[random.nextInt(WORDS.length)]);
                default -> words.set(at, WORDS[random.nextInt(WORDS.length)]);
            }
        }
        byte[] bytes = String.join("", words).getBytes(StandardCharsets.UTF_8);
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }
}
