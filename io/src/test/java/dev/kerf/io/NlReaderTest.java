package dev.kerf.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class NlReaderTest {
    @Test
    void readsALinearModel() throws IOException {
        assertEquals("""
                 max 7.0
                C0 1.0 [-1, inf]
                C1 2.0 int [0, 1]
                C2 3.0 int [0, 4]
                R0 {0=1.0, 1=2.0, 2=1.0} [-inf, 5]
                SOS-1 S2 [2:1.0, 0:2.5]""", Samples.describe(Samples.read(Samples.NL)));
    }

    @Test
    void namesWhatIsNonlinear() {
        assertEquals(
                "model:18: constraint 0 ('cap') is nonlinear: it has a product. Kerf solves linear models only",
                Samples.refusal(Samples.NL.replace("n1\n", "o2\nv0\nv1\n")));
        assertTrue(Samples.refusal(Samples.NL.replace("r\n1 6", "r\n5 1 2")).contains("complementarity"));
    }

    @Test
    void allocatesNothingOnTheWordOfTheHeader() {
        assertTrue(Samples.refusal(Samples.NL.replace(" 3 1 1 0 0", " 2000000000 1 1 0 0"))
                .contains("limit of 100000000 columns"));
        assertTrue(Samples.refusal(Samples.NL.replace(" 3 1 1 0 0", " 99999999 1 1 0 0"))
                .startsWith("model:29:"));
    }

    @Test
    void noticesAFileCutBetweenSegments() {
        assertTrue(Samples.refusal(Samples.NL.substring(0, Samples.NL.indexOf("G0")))
                .contains("cut short"));
    }
}
