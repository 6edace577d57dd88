/** The experiments of Chen and He's paper on the force-zero watermark. */
@NullMarked
package io.mendcast.lab.paper.watermark;

import org.jspecify.annotations.NullMarked;
