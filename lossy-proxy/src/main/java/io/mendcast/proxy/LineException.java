package io.mendcast.proxy;

/** A mistake at a known line of a text. */
public final class LineException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Lines count from 1. */
  public LineException(int line, String cause) {
    super("line " + line + ": " + cause);
  }
}
