package io.mendcast.codec.h264.header;

/**
 * The slice header fields that all slices of a picture share, and that tell it from the next
 * (7.4.1.2.4).
 *
 * @param idrId idr_pic_id, or -1 in other pictures
 * @param order pic_order_cnt_lsb or delta_pic_order_cnt[0]
 * @param bottomOrder delta_pic_order_cnt_bottom or delta_pic_order_cnt[1]
 */
public record PictureId(int frameNum, boolean reference, int idrId, int order, int bottomOrder) {
  public boolean idr() {
    return idrId >= 0;
  }
}
