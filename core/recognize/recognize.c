#include "core/recognize/recognize.h"

PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options) {
    PlReading *reading = pl_reading_new(part, part->closed ? PL_KIND_MACHINED : PL_KIND_SURFACE);
    pl_reading_finish(reading);
    return reading;
}
