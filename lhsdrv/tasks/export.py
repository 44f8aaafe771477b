"""A sample as a table for other programs."""

from pathlib import Path

from lhsdrv.files.atomic import write_checked
from lhsdrv.files.destinations import Destination, owners_of
from lhsdrv.model.sample import Sample
from lhsdrv.problems import failure
from lhsdrv.tasks.dakota import with_texts_settled
from lhsdrv.tasks.intake import File, given_sample
from lhsdrv.writers.samples.exports import EXPORTS


def export(sample: Sample | File, output: File) -> Sample:
    """Write the sample as .csv or .npy, by the name's ending, and return it."""
    path, stored = Path(output), given_sample(sample)
    sample = stored if isinstance(sample, Sample) else with_texts_settled(stored)
    if (writer := EXPORTS.get(path.suffix.lower())) is None:
        raise failure(f"the export {path} must end in {' or '.join(EXPORTS)}")
    inputs = owners_of(filter(None, [sample.storage.file]))
    write_checked(Destination("export", [path]), writer(sample), inputs)
    return sample
