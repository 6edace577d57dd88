package io.mendcast.link.fec;

import io.mendcast.link.math.Gf256;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;

/** Linear equations in missing symbols, kept in reduced row echelon form. */
final class LinearSystem {
  /** Bounds the time that one equation takes. Beyond it, the oldest unknown is given up. */
  private static final int MAX_UNKNOWNS = 400;

  /** Its first factor that is not zero is 1, and no other row has that unknown. */
  private static final class Row {
    final byte[] factors = new byte[MAX_UNKNOWNS + 1];
    final byte[] value;

    Row(byte[] value) {
      this.value = value;
    }
  }

  private final List<Long> unknowns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** States that the sum of these symbols, each times its factor, is {@code value}. */
  void add(long[] symbols, IntUnaryOperator factorAt, byte[] value) {
    if (symbols.length > MAX_UNKNOWNS) {
      return;
    }
    Row row = new Row(value);
    for (long symbol : symbols) {
      enlist(symbol);
    }
    for (int i = 0; i < symbols.length; i++) {
      int column = Collections.binarySearch(unknowns, symbols[i]);
      if (column < 0) {
        return;
      }
      row.factors[column] = (byte) factorAt.applyAsInt(i);
    }
    insert(row);
  }

  boolean involves(long symbol) {
    return Collections.binarySearch(unknowns, symbol) >= 0;
  }

  /** Gives up the symbols before this one. */
  void forgetBefore(long symbol) {
    while (!unknowns.isEmpty() && unknowns.get(0) < symbol) {
      dropOldest();
    }
  }

  /** Takes out the symbols that the equations now determine. */
  void takeSolved(BiConsumer<Long, byte[]> solved) {
    for (int i = rows.size() - 1; i >= 0; i--) {
      Row row = rows.get(i);
      int pivot = nextFactor(row, 0);
      if (nextFactor(row, pivot + 1) < 0) {
        rows.remove(i);
        solved.accept(removeColumn(pivot), row.value);
      }
    }
  }

  /** Unknowns stay in order, so that giving up the oldest costs only its own row. */
  private void enlist(long symbol) {
    int column = -1 - Collections.binarySearch(unknowns, symbol);
    if (column >= 0) {
      for (Row row : rows) {
        System.arraycopy(row.factors, column, row.factors, column + 1, unknowns.size() - column);
        row.factors[column] = 0;
      }
      unknowns.add(column, symbol);
      if (unknowns.size() > MAX_UNKNOWNS) {
        dropOldest();
      }
    }
  }

  private void dropOldest() {
    rows.removeIf(row -> row.factors[0] != 0);
    removeColumn(0);
  }

  private long removeColumn(int column) {
    for (Row row : rows) {
      System.arraycopy(row.factors, column + 1, row.factors, column, unknowns.size() - column - 1);
      row.factors[unknowns.size() - 1] = 0;
    }
    return unknowns.remove(column);
  }

  private void insert(Row added) {
    rows.forEach(row -> cancel(added, row, nextFactor(row, 0)));
    int pivot = nextFactor(added, 0);
    if (pivot >= 0) {
      int inverse = Gf256.inverse(added.factors[pivot] & 0xFF);
      Gf256.scale(added.factors, inverse);
      Gf256.scale(added.value, inverse);
      rows.forEach(row -> cancel(row, added, pivot));
      rows.add(added);
    }
  }

  private void cancel(Row in, Row by, int column) {
    int factor = in.factors[column] & 0xFF;
    if (factor != 0) {
      Gf256.addMultiple(in.factors, by.factors, unknowns.size(), factor);
      Gf256.addMultiple(in.value, by.value, by.value.length, factor);
    }
  }

  private int nextFactor(Row row, int from) {
    for (int column = from; column < unknowns.size(); column++) {
      if (row.factors[column] != 0) {
        return column;
      }
    }
    return -1;
  }
}
