/** The inner loops of PSNR and SSIM, and the choice of vector kernels. */
@NullMarked
package io.mendcast.video.kernel;

import org.jspecify.annotations.NullMarked;
