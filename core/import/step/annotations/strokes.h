/* The polylines and triangles of a callout. */
#pragma once

#include "core/import/step/annotations/reader.h"

/* Adds all that the item draws. */
void pl_read_strokes(PlAnnotationReader *reader, const PlStepEntity *item, PlStepUnits units,
                     PlGraphic *graphic);
