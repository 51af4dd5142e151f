using System.Xml;

namespace Ellipform.Formats;

/// <summary>MeshLab's picked points: XML with an element for each point of one specimen.</summary>
internal static class MeshLabReader
{
    public static bool Recognises(IReadOnlyList<Line> head) =>
        head[0].Text.StartsWith('<') && head.Take(4).Any(line => line.Text.Contains("PickedPoints", StringComparison.Ordinal));

    public static FileContent Read(string text, Reading reading)
    {
        var (labels, coordinates) = (new List<string>(), new List<double>());
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            while (reader.ReadToFollowing("point"))
            {
                var line = ((IXmlLineInfo)reader).LineNumber;
                Capacity.Landmarks(labels.Count + 1, line);
                labels.Add(reader["name"]?.Trim() ?? "");

                // A point of the template that was not placed is inactive, and lies at the origin.
                foreach (var axis in (string[])["x", "y", "z"])
                    coordinates.Add(reader["active"] == "0" ? double.NaN : reading.Numbers.Coordinate(Axis(reader, axis, line), line, "1"));
            }
        }
        catch (XmlException error)
        {
            throw new InputException(
                "The XML is not well formed, or is cut short.",
                "Save the points again from MeshLab.",
                line: Math.Max(1, error.LineNumber)
            );
        }
        var content = new FileContent("MeshLab", 3, [new(null, null, [.. coordinates])]) { FileSuffix = "_picked_points" };
        return SlicerPoints.Labelled(content, labels, reading);
    }

    private static string Axis(XmlReader point, string axis, int line) =>
        point[axis]?.Trim() ?? throw new InputException($"This point has no {axis}.", "Give it x, y and z.", line: line);
}
