/* The paper's tables and figures, other than those of times, from our own measurements. */
#ifndef GALLAI_HARNESS_STUDY_EXHIBITS_H
#define GALLAI_HARNESS_STUDY_EXHIBITS_H

#include "harness/report/page.h"
#include "harness/study/evidence.h"

void write_comparison_table(page *report, const evidence *facts);
void write_reading_table(page *report, const evidence *facts, graph_model reading);
void write_weight_table(page *report, const evidence *facts);
void write_dataset_tables(page *report, const evidence *facts);
void write_sides_table(page *report, const evidence *facts);

void draw_clustering(page *report, const evidence *facts);
void draw_realisation(page *report, const evidence *facts);

#endif
