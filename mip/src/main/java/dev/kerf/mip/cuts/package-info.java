/**
 * Cutting planes. A separator combines rows into an {@code Aggregation}, derives an inequality from it by rounding or
 * lifting, and passes that through the {@code CutBuilder}; the {@code CutPool} chooses which cuts enter the LP. Only
 * global bounds and rows are used, so every cut holds in the whole tree.
 */
package dev.kerf.mip.cuts;
