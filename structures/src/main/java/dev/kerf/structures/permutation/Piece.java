package dev.kerf.structures.permutation;

import java.util.Arrays;

/** An affine function of cells and of earlier gates: one of the expressions whose maximum a {@link Gate} takes. */
final class Piece {
    static final int ALWAYS_ON = -1;

    final double constant;
    final int[] cells;
    final double[] cellWeights;
    final int[] gates;
    final double[] gateWeights;

    /** The cell without which the piece cannot exceed its gate's floor; its weight is part of the constant. */
    final int switchCell;

    /** That weight, if the switch was proved and not given by an indicator. */
    private double switchWeight = Double.NaN;

    Piece(double constant, int[] cells, double[] cellWeights, int[] gates, double[] gateWeights, int switchCell) {
        this.constant = constant;
        this.cells = cells;
        this.cellWeights = cellWeights;
        this.gates = gates;
        this.gateWeights = gateWeights;
        this.switchCell = switchCell;
    }

    static Piece ofCell(double constant, int cell, double weight) {
        return new Piece(constant, new int[] {cell}, new double[] {weight}, new int[0], new double[0], ALWAYS_ON);
    }

    static Piece ofGate(double constant, int gate, double weight) {
        return new Piece(constant, new int[0], new double[0], new int[] {gate}, new double[] {weight}, ALWAYS_ON);
    }

    /** Returns this piece as it is while the cell of one of its terms is 1. */
    Piece switchedBy(int term) {
        int last = cells.length - 1;
        int[] otherCells = Arrays.copyOf(cells, last);
        double[] otherWeights = Arrays.copyOf(cellWeights, last);
        if (term < last) {
            otherCells[term] = cells[last];
            otherWeights[term] = cellWeights[last];
        }
        Piece on = new Piece(constant + cellWeights[term], otherCells, otherWeights, gates, gateWeights, cells[term]);
        on.switchWeight = cellWeights[term];
        return on;
    }

    /** Returns the piece that {@link #switchedBy} made this one from, or this one if it was made otherwise. */
    Piece unswitched() {
        if (Double.isNaN(switchWeight)) {
            return this;
        }
        int[] allCells = Arrays.copyOf(cells, cells.length + 1);
        double[] allWeights = Arrays.copyOf(cellWeights, allCells.length);
        allCells[cells.length] = switchCell;
        allWeights[cells.length] = switchWeight;
        return new Piece(constant - switchWeight, allCells, allWeights, gates, gateWeights, ALWAYS_ON);
    }

    boolean isAlwaysOn() {
        return switchCell == ALWAYS_ON;
    }

    boolean isConstant() {
        return cells.length == 0 && gates.length == 0;
    }
}
