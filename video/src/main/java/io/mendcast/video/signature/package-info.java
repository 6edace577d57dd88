/** Reduced-reference estimation of PSNR. */
@NullMarked
package io.mendcast.video.signature;

import org.jspecify.annotations.NullMarked;
