#include "core/recognize/turned/standards.h"

#include "core/feature/units.h"

/* A modelled thread is often drawn with its clearance: its major diameter is off by up to this many pitches,
 * and the root of a trapezoidal nut by as much again. */
static const double CLEARANCE = 0.2;

/* 1.25 mm and 20 to the inch are 1.6% apart. */
static const double PITCH_SHARE = 0.004;

/* Tells 60 degrees from Whitworth's 55. */
static const double FLANK_PLAY = PL_RADIANS(2.5);

/* A basic metric thread is this many pitches less across its minor diameter. */
static const double MINOR_PITCHES = 1.0825;

/* ISO 261 with the tap drills of ISO 2306. Other whole sizes have only fine pitches. */
static const struct {
    double major, coarse, drill;
} metric[] = {{1, 0.25, 0.75}, {1.2, 0.25, 0.95}, {1.4, 0.3, 1.1},   {1.6, 0.35, 1.25}, {1.8, 0.35, 1.45},
              {2, 0.4, 1.6},   {2.2, 0.45, 1.75}, {2.5, 0.45, 2.05}, {3, 0.5, 2.5},     {3.5, 0.6, 2.9},
              {4, 0.7, 3.3},   {4.5, 0.75, 3.7},  {5, 0.8, 4.2},     {6, 1, 5},         {7, 1, 6},
              {8, 1.25, 6.8},  {9, 1.25, 7.8},    {10, 1.5, 8.5},    {11, 1.5, 9.5},    {12, 1.75, 10.2},
              {14, 2, 12},     {16, 2, 14},       {18, 2.5, 15.5},   {20, 2.5, 17.5},   {22, 2.5, 19.5},
              {24, 3, 21},     {27, 3, 24},       {30, 3.5, 26.5},   {33, 3.5, 29.5},   {36, 4, 32},
              {39, 4, 35},     {42, 4.5, 37.5},   {45, 4.5, 40.5},   {48, 5, 43},       {52, 5, 47},
              {56, 5.5, 50.5}, {60, 5.5, 54.5},   {64, 6, 58}};

/* The sizes that are tapped every day. Hints at the rest would mostly be wrong. */
static const double hinted[] = {2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24};

static const double metric_pitches[] = {0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.75, 0.8, 1, 1.25,
                                        1.5, 1.75, 2,   2.5,  3,   3.5,  4,   4.5, 5,   5.5,  6,   8};
static const double fine_pitches[] = {0.2, 0.25, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8};
static const double trapezoidal_pitches[] = {1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16};

/* ASME B1.1: the size in inches, and the threads to the inch of UNC, UNF and UNEF. */
static const struct {
    const char *name;
    double inches, counts[3];
} unified[] = {{"#0", 0.06, {0, 80}},         {"#1", 0.073, {64, 72}},
               {"#2", 0.086, {56, 64}},       {"#3", 0.099, {48, 56}},
               {"#4", 0.112, {40, 48}},       {"#5", 0.125, {40, 44}},
               {"#6", 0.138, {32, 40}},       {"#8", 0.164, {32, 36}},
               {"#10", 0.19, {24, 32}},       {"#12", 0.216, {24, 28, 32}},
               {"1/4", 0.25, {20, 28, 32}},   {"5/16", 0.3125, {18, 24, 32}},
               {"3/8", 0.375, {16, 24, 32}},  {"7/16", 0.4375, {14, 20, 28}},
               {"1/2", 0.5, {13, 20, 28}},    {"9/16", 0.5625, {12, 18, 24}},
               {"5/8", 0.625, {11, 18, 24}},  {"3/4", 0.75, {10, 16, 20}},
               {"7/8", 0.875, {9, 14, 20}},   {"1", 1, {8, 12, 20}},
               {"1 1/8", 1.125, {7, 12, 18}}, {"1 1/4", 1.25, {7, 12, 18}},
               {"1 3/8", 1.375, {6, 12, 18}}, {"1 1/2", 1.5, {6, 12, 18}},
               {"1 3/4", 1.75, {5}},          {"2", 2, {4.5}}};

/* ISO 54, and the usual diametral pitches. */
static const double modules[] = {0.2,   0.25, 0.3,  0.4, 0.5,  0.6, 0.7,  0.75, 0.8, 0.9, 1,   1.125, 1.25,
                                 1.375, 1.5,  1.75, 2,   2.25, 2.5, 2.75, 3,    3.5, 4,   4.5, 5,     5.5,
                                 6,     7,    8,    9,   10,   12,  14,   16,   18,  20,  25};
static const double diametral_pitches[] = {3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 72, 80, 96};

static bool is_near(double value, double standard, double share) {
    return fabs(value - standard) <= share * standard;
}

static double find_near(const double *standards, gsize count, double value, double share) {
    for (gsize i = 0; i < count; i++)
        if (is_near(value, standards[i], share))
            return standards[i];
    return NAN;
}

static void append_size(GString *text, const char *before, double size) {
    pl_append_decimal(g_string_append(text, before), size, 2);
}

static void name_metric(const PlThreadForm *form, GString *text) {
    double pitch = find_near(metric_pitches, G_N_ELEMENTS(metric_pitches), form->pitch, PITCH_SHARE);
    double major = round(form->major), coarse = INFINITY;
    for (gsize i = 0; i < G_N_ELEMENTS(metric); i++) {
        if (fabs(metric[i].major - form->major) <= fabs(major - form->major)) {
            major = metric[i].major;
            coarse = metric[i].coarse;
        }
    }
    if (!(fabs(major - form->major) <= CLEARANCE * pitch && pitch <= fmin(coarse, major / 4)) ||
        (pitch != coarse && isnan(find_near(fine_pitches, G_N_ELEMENTS(fine_pitches), pitch, 0))))
        return;
    append_size(text, "M", major);
    if (form->starts > 1)
        append_size(text, "×Ph", form->starts * pitch);
    if (form->starts > 1 || pitch != coarse)
        append_size(text, form->starts > 1 ? "P" : "×", pitch);
    g_string_append(text, form->left ? "-LH" : "");
}

static void name_unified(const PlThreadForm *form, GString *text) {
    static const char *const series[] = {"UNC", "UNF", "UNEF"};
    for (gsize i = 0; i < G_N_ELEMENTS(unified); i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(series); k++) {
            if (text->len > 0 || fabs(unified[i].inches * PL_INCH - form->major) > CLEARANCE * form->pitch ||
                !is_near(PL_INCH / form->pitch, unified[i].counts[k], PITCH_SHARE))
                continue;
            append_size(g_string_append(text, unified[i].name), "-", unified[i].counts[k]);
            g_string_append_printf(text, " %s%s", series[k], form->left ? "-LH" : "");
        }
    }
}

static void name_trapezoidal(const PlThreadForm *form, GString *text) {
    double pitch =
        find_near(trapezoidal_pitches, G_N_ELEMENTS(trapezoidal_pitches), form->pitch, PITCH_SHARE);

    /* Clearance only adds to a nut's major diameter, and takes little from a screw's. */
    double major = floor(form->major + CLEARANCE);
    if (!(form->major - major <= 2 * CLEARANCE * pitch))
        return;
    append_size(text, "Tr", major);
    append_size(text, "×", form->starts * pitch);
    if (form->starts > 1) {
        append_size(text, "(P", pitch);
        g_string_append_c(text, ')');
    }
    g_string_append(text, form->left ? "LH" : "");
}

char *pl_thread_designate(const PlThreadForm *form) {
    GString *text = g_string_new(NULL);
    if (fabs(form->flanks - PL_RADIANS(30)) <= FLANK_PLAY)
        name_trapezoidal(form, text);
    if (fabs(form->flanks - PL_RADIANS(60)) <= FLANK_PLAY && form->starts == 1)
        name_unified(form, text);
    if (fabs(form->flanks - PL_RADIANS(60)) <= FLANK_PLAY && text->len == 0)
        name_metric(form, text);
    return g_string_free(text, text->len == 0);
}

char *pl_thread_for_drill(double diameter, double tolerance) {
    for (gsize i = 0; i < G_N_ELEMENTS(metric); i++) {
        double minor = metric[i].major - MINOR_PITCHES * metric[i].coarse;
        if (fmin(fabs(diameter - metric[i].drill), fabs(diameter - minor)) > tolerance ||
            isnan(find_near(hinted, G_N_ELEMENTS(hinted), metric[i].major, 0)))
            continue;
        GString *text = g_string_new(NULL);
        append_size(text, "M", metric[i].major);
        return g_string_free(text, FALSE);
    }
    return NULL;
}

double pl_module_standardise(double module, double share) {
    double standard = find_near(modules, G_N_ELEMENTS(modules), module, share);
    return !isnan(standard) ? standard
                            : PL_INCH / find_near(diametral_pitches, G_N_ELEMENTS(diametral_pitches),
                                                  PL_INCH / module, share);
}
