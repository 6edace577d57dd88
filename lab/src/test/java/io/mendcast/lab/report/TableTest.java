package io.mendcast.lab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table =
      new Table("t", 2, Column.text("name", "Name"), new Column("x", "X", "%.1f dB"));

  @Test
  void csvQuotesTextAndDisarmsFormulasButNotNegativeNumbers() {
    table
        .add("a,\"b\"\nc", -1.25)
        .add("=1+1", Double.NaN)
        .add(" @x", 1e-7)
        .add("-2;=3", 12345678901L);
    assertThat(table.toCsv().split("\r\n"))
        .containsExactly(
            "format,name,x",
            "t/2,\"a,\"\"b\"\"\nc\",-1.25",
            "t/2,'=1+1,",
            "t/2,' @x,0.0000001",
            "t/2,\"'-2;=3\",12345678901");
  }

  @Test
  void textIsAlignedAndTheSameInEveryLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      table.add("a\nlong", 31.26).add("b", Double.NaN);
      assertThat(table.toText()).isEqualTo("Name          X\na long  31.3 dB\nb             -\n");
      assertThat(table.toCsv()).contains(",31.26");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void refusesARowOfTheWrongLength() {
    assertThatThrownBy(() -> table.add("a")).hasMessageContaining("needs 2 cells, not 1");
  }
}
