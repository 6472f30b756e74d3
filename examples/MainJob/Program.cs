// The main job through the libraries: the 16-element beam at 4 cm and 53°3′, its summary, and a FITS cube.
using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Formats;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Units;

var (path, wavelength) = (args is [var given] ? given : "beam.fits", Length.FromCentimetres(4));
var job =
    from setting in Setting.Of(new Pointing(Telescope.Ratan600, Angle.FromDegrees(53.05)))
    from observation in Observation.Of(setting, new Illumination())
    from beam in observation.BeamAt(wavelength)
    let summary = BeamSummary.Of(beam)
    from grid in summary.GridFor(beam, 128, 128)
    let cube = new BeamCube(observation, [wavelength], new MapRequest(grid))
    from written in AtomicFiles.WriteAll([MuellerFits.File(path, [cube], new Execution())]).Run()
    select $"Peak {summary.Peak:F4}, squint {summary.Squint.Arcseconds:F2}″; wrote {path}";

job.Match(Console.WriteLine, error => Console.Error.WriteLine(error.Message));
return job.IsSucc ? 0 : 2;
