using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ellipform.Pipeline;

/// <summary>How results are stored in the cache, and how settings are written into keys and provenance.</summary>
internal static class Json
{
    /// <summary>Lists of numbers are stored as their bytes: exact, compact, and able to hold the NaN of a missing landmark.</summary>
    public static JsonSerializerOptions Stored { get; } = new() { Converters = { new NumberBytes() } };

    public static JsonSerializerOptions Readable { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new ByName() },
        };

    public static string Text(object? value) => JsonSerializer.Serialize(value, Readable);

    private sealed class NumberBytes : JsonConverter<IReadOnlyList<double>>
    {
        // System.Text.Json caps the length of one string.
        private const int NumbersPerString = 1 << 20;

        public override IReadOnlyList<double> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var numbers = new List<double>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                numbers.AddRange(MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64().AsSpan()));
            return numbers.AsReadOnly();
        }

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<double> value, JsonSerializerOptions options)
        {
            var numbers = value.ToArray();
            writer.WriteStartArray();
            for (var start = 0; start < numbers.Length; start += NumbersPerString)
                writer.WriteBase64StringValue(
                    MemoryMarshal.AsBytes(numbers.AsSpan(start, Math.Min(NumbersPerString, numbers.Length - start)))
                );
            writer.WriteEndArray();
        }
    }

    /// <summary>Writes choices as study files spell them, mentions without their lines, and laws with their exact parameters.</summary>
    private sealed class ByName : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsEnum || typeToConvert == typeof(Mention) || typeToConvert == typeof(EllipticalLaw);

        public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("Settings are read from study files only.");

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
        {
            if (value is EllipticalLaw)
                JsonSerializer.Serialize(writer, value, value.GetType(), options);
            else
                writer.WriteStringValue(value is Mention mention ? mention.Name : Spelling.Of((Enum)value));
        }
    }
}
