/** What experiments share: clips, jobs, statistics, tables, plots and the HTML report. */
@NullMarked
package io.mendcast.lab.report;

import org.jspecify.annotations.NullMarked;
