/** Pictures, video sources and sinks, PSNR and SSIM. */
@NullMarked
package io.mendcast.video;

import org.jspecify.annotations.NullMarked;
