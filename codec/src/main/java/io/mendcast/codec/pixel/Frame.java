package io.mendcast.codec.pixel;

import io.mendcast.video.Picture;

/** A picture of whole macroblocks. Frames of one size share their offsets and strides. */
public final class Frame {
  public static final int LUMA_BORDER = 32;

  public final int widthInMbs;
  public final int heightInMbs;
  public final Plane luma;
  public final Plane cb;
  public final Plane cr;

  public Frame(int widthInMbs, int heightInMbs) {
    this(widthInMbs, heightInMbs, 1);
  }

  /** Makes room for more luma layers behind the first, such as half-sample planes. */
  public Frame(int widthInMbs, int heightInMbs, int lumaLayers) {
    this.widthInMbs = widthInMbs;
    this.heightInMbs = heightInMbs;
    luma = new Plane(widthInMbs * 16, heightInMbs * 16, LUMA_BORDER, lumaLayers);
    cb = new Plane(widthInMbs * 8, heightInMbs * 8, LUMA_BORDER / 2, 1);
    cr = new Plane(widthInMbs * 8, heightInMbs * 8, LUMA_BORDER / 2, 1);
  }

  /** Cb for 0, Cr for 1. */
  public Plane chroma(int component) {
    return component == 0 ? cb : cr;
  }

  /** Y for 0, Cb for 1, Cr for 2. */
  public Plane plane(int component) {
    return component == 0 ? luma : chroma(component - 1);
  }

  public void fillGrey() {
    luma.fill(128);
    cb.fill(128);
    cr.fill(128);
  }

  /** Call it once the frame is final, before predicting from it. */
  public void extendBorders() {
    luma.extendBorders();
    cb.extendBorders();
    cr.extendBorders();
  }

  public void load(Picture picture) {
    luma.load(picture.luma(), picture.width(), picture.height());
    cb.load(picture.cb(), picture.width() / 2, picture.height() / 2);
    cr.load(picture.cr(), picture.width() / 2, picture.height() / 2);
  }

  /** Fills {@code picture} from the window whose corner is at the even {@code left, top}. */
  public void store(Picture picture, int left, int top) {
    luma.store(picture.luma(), left, top, picture.width(), picture.height());
    cb.store(picture.cb(), left / 2, top / 2, picture.width() / 2, picture.height() / 2);
    cr.store(picture.cr(), left / 2, top / 2, picture.width() / 2, picture.height() / 2);
  }

  public void copyMacroblock(Frame from, int mbX, int mbY) {
    luma.copyBlock(from.luma, mbX * 16, mbY * 16, 16);
    cb.copyBlock(from.cb, mbX * 8, mbY * 8, 8);
    cr.copyBlock(from.cr, mbX * 8, mbY * 8, 8);
  }
}
