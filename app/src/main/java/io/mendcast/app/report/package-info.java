/** What a run leaves behind: reports, the frame log, and the verdict of its gates. */
@NullMarked
package io.mendcast.app.report;

import org.jspecify.annotations.NullMarked;
