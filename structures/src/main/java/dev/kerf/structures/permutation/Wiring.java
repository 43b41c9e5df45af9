package dev.kerf.structures.permutation;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The gates of a circuit laid out in flat arrays. Pieces are numbered gate by gate. An arc carries a gate's value into a
 * piece, and a term carries a cell's.
 *
 * <p>A long switched piece has no terms: with a row over all cells for each cell, a flip would visit them all. Its
 * weights are looked up in a table instead, and only while it is on.
 */
final class Wiring {
    /** A table is an array when at least one cell in so many has a weight, and otherwise a hash map. */
    private static final int CELLS_PER_WEIGHT = 8;

    final int cellCount;
    final double[] floor;
    final double[] cost;
    final boolean[] check;
    final boolean[] rounds;
    final Gate[] gates;

    final Piece[] pieces;
    final int[] gateOfPiece;

    /** Each piece's table, or -1. */
    final int[] tableOfPiece;

    final int[] pieceOfTable;
    private final double[][] denseTables;
    private final Int2DoubleMap[] sparseTables;

    /** The arcs of a piece are {@code firstArc[piece]} to {@code firstArc[piece + 1] - 1}. */
    final int[] firstArc;

    final int[] arcSource;
    final int[] arcPiece;
    final double[] arcWeight;

    /** The terms of a cell are {@code firstTerm[cell]} to {@code firstTerm[cell + 1] - 1}. */
    final int[] firstTerm;

    final int[] termPiece;
    final double[] termWeight;

    /** The pieces that each cell switches; those that are always on are in the group of the absent cell. */
    final Groups switched;

    Wiring(List<Gate> gateList, int cellCount) {
        this.cellCount = cellCount;
        gates = gateList.toArray(new Gate[0]);
        floor = new double[gates.length];
        cost = new double[gates.length];
        check = new boolean[gates.length];
        rounds = new boolean[gates.length];
        List<Piece> all = new ArrayList<>();
        IntList owners = new IntArrayList();
        for (int g = 0; g < gates.length; g++) {
            floor[g] = gates[g].floor;
            cost[g] = gates[g].cost;
            check[g] = gates[g].check;
            rounds[g] = gates[g].rounding != Gate.Rounding.NONE;
            all.addAll(gates[g].pieces);
            while (owners.size() < all.size()) {
                owners.add(g);
            }
        }
        pieces = all.toArray(new Piece[0]);
        gateOfPiece = owners.toIntArray();

        tableOfPiece = new int[pieces.length];
        firstArc = new int[pieces.length + 1];
        int[] switchOf = new int[pieces.length];
        IntList tabled = new IntArrayList();
        for (int p = 0; p < pieces.length; p++) {
            boolean alwaysOn = pieces[p].isAlwaysOn();
            switchOf[p] = alwaysOn ? cellCount : pieces[p].switchCell;
            firstArc[p + 1] = firstArc[p] + pieces[p].gates.length;
            tableOfPiece[p] = alwaysOn || pieces[p].cells.length <= Math.sqrt(cellCount) ? -1 : tabled.size();
            if (tableOfPiece[p] >= 0) {
                tabled.add(p);
            }
        }
        switched = Groups.full(cellCount + 1, switchOf);
        pieceOfTable = tabled.toIntArray();
        denseTables = new double[pieceOfTable.length][];
        sparseTables = new Int2DoubleMap[pieceOfTable.length];
        fillTables();

        arcSource = new int[firstArc[pieces.length]];
        arcPiece = new int[arcSource.length];
        arcWeight = new double[arcSource.length];
        fillArcs();

        firstTerm = countTerms();
        termPiece = new int[firstTerm[cellCount]];
        termWeight = new double[termPiece.length];
        fillTerms();
    }

    double lookUp(int table, int cell) {
        double[] dense = denseTables[table];
        return dense.length > 0 ? dense[cell] : sparseTables[table].get(cell);
    }

    private void fillTables() {
        for (int table = 0; table < pieceOfTable.length; table++) {
            Piece piece = pieces[pieceOfTable[table]];
            boolean dense = (long) piece.cells.length * CELLS_PER_WEIGHT >= cellCount;
            denseTables[table] = new double[dense ? cellCount : 0];
            sparseTables[table] =
                    dense ? Int2DoubleMaps.EMPTY_MAP : new Int2DoubleOpenHashMap(piece.cells, piece.cellWeights);
            for (int k = 0; dense && k < piece.cells.length; k++) {
                denseTables[table][piece.cells[k]] = piece.cellWeights[k];
            }
        }
    }

    private void fillArcs() {
        for (int p = 0; p < pieces.length; p++) {
            int count = pieces[p].gates.length;
            System.arraycopy(pieces[p].gates, 0, arcSource, firstArc[p], count);
            System.arraycopy(pieces[p].gateWeights, 0, arcWeight, firstArc[p], count);
            Arrays.fill(arcPiece, firstArc[p], firstArc[p + 1], p);
        }
    }

    private int[] countTerms() {
        int[] first = new int[cellCount + 1];
        for (int p = 0; p < pieces.length; p++) {
            for (int k = 0; tableOfPiece[p] < 0 && k < pieces[p].cells.length; k++) {
                first[pieces[p].cells[k] + 1]++;
            }
        }
        for (int cell = 0; cell < cellCount; cell++) {
            first[cell + 1] += first[cell];
        }
        return first;
    }

    private void fillTerms() {
        int[] next = firstTerm.clone();
        for (int p = 0; p < pieces.length; p++) {
            for (int k = 0; tableOfPiece[p] < 0 && k < pieces[p].cells.length; k++) {
                int term = next[pieces[p].cells[k]]++;
                termPiece[term] = p;
                termWeight[term] = pieces[p].cellWeights[k];
            }
        }
    }
}
