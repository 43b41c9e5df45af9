package dev.kerf.lp.factor;

/** Helpers for loops over bit sets, and for loops in which a branch would be a coin toss. */
public final class Bits {
    private Bits() {}

    /** {@return 1 if the first number exceeds the second and 0 if not, with no branch} */
    public static int exceeds(double a, double b) {
        return (int) (Double.doubleToRawLongBits(b - a) >>> 63);
    }

    /** {@return the first word in a closed range that is not zero, or one beyond the range} */
    public static int nextWord(long[] words, int from, int last) {
        int w = from;
        while (w + 3 <= last && (words[w] | words[w + 1] | words[w + 2] | words[w + 3]) == 0) {
            w += 4;
        }
        while (w <= last && words[w] == 0) {
            w++;
        }
        return w;
    }

    /** {@return the last word in a closed range that is not zero, or one before the range} */
    static int previousWord(long[] words, int from, int first) {
        int w = from;
        while (w - 3 >= first && (words[w] | words[w - 1] | words[w - 2] | words[w - 3]) == 0) {
            w -= 4;
        }
        while (w >= first && words[w] == 0) {
            w--;
        }
        return w;
    }
}
