<?xml version="1.0" encoding="utf-8"?>
<!--
  drivebridge's types. The server loads this file at start and makes each drive from DriveType.
  Only the variables under Parameters come from the drive's catalogue. bin/generate writes the parts
  that are marked as generated.
-->
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd"
           xmlns:ua="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <NamespaceUris>
    <Uri>urn:drivebridge:types</Uri>
    <Uri>http://opcfoundation.org/UA/DI/</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="urn:drivebridge:types" Version="1.0.0" PublicationDate="2026-12-21T00:00:00Z">
      <RequiredModel ModelUri="http://opcfoundation.org/UA/" Version="1.04" PublicationDate="2019-01-31T00:00:00Z"/>
      <RequiredModel ModelUri="http://opcfoundation.org/UA/DI/" Version="1.01" PublicationDate="2012-12-31T00:00:00Z"/>
    </Model>
  </Models>
  <Aliases>
    <Alias Alias="Boolean">i=1</Alias>
    <Alias Alias="Byte">i=3</Alias>
    <Alias Alias="Int16">i=4</Alias>
    <Alias Alias="UInt16">i=5</Alias>
    <Alias Alias="UInt64">i=9</Alias>
    <Alias Alias="Double">i=11</Alias>
    <Alias Alias="String">i=12</Alias>
    <Alias Alias="DateTime">i=13</Alias>
    <Alias Alias="ByteString">i=15</Alias>
    <Alias Alias="LocalizedText">i=21</Alias>
    <Alias Alias="HasModellingRule">i=37</Alias>
    <Alias Alias="HasTypeDefinition">i=40</Alias>
    <Alias Alias="HasSubtype">i=45</Alias>
    <Alias Alias="HasProperty">i=46</Alias>
    <Alias Alias="HasComponent">i=47</Alias>
    <Alias Alias="IdType">i=256</Alias>
    <Alias Alias="NumericRange">i=291</Alias>
    <Alias Alias="Argument">i=296</Alias>
    <Alias Alias="Range">i=884</Alias>
    <Alias Alias="EUInformation">i=887</Alias>
  </Aliases>

  <!-- Namespace metadata -->
  <UAObject NodeId="ns=1;s=Metadata" BrowseName="1:urn:drivebridge:types">
    <DisplayName>urn:drivebridge:types</DisplayName>
    <Description>Describes this namespace.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">i=11715</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=11616</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;s=Metadata.NamespaceUri" BrowseName="NamespaceUri" ParentNodeId="ns=1;s=Metadata" DataType="String">
    <DisplayName>NamespaceUri</DisplayName>
    <Description>The namespace's URI.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:String>urn:drivebridge:types</ua:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.NamespaceVersion" BrowseName="NamespaceVersion" ParentNodeId="ns=1;s=Metadata" DataType="String">
    <DisplayName>NamespaceVersion</DisplayName>
    <Description>The model's version.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:String>1.0.0</ua:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.NamespacePublicationDate" BrowseName="NamespacePublicationDate" ParentNodeId="ns=1;s=Metadata" DataType="DateTime">
    <DisplayName>NamespacePublicationDate</DisplayName>
    <Description>When that version was published.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:DateTime>2026-12-21T00:00:00Z</ua:DateTime>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.IsNamespaceSubset" BrowseName="IsNamespaceSubset" ParentNodeId="ns=1;s=Metadata" DataType="Boolean">
    <DisplayName>IsNamespaceSubset</DisplayName>
    <Description>Whether the server holds only a part of the namespace.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:Boolean>false</ua:Boolean>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.StaticNodeIdTypes" BrowseName="StaticNodeIdTypes" ParentNodeId="ns=1;s=Metadata" DataType="IdType" ValueRank="1" ArrayDimensions="0">
    <DisplayName>StaticNodeIdTypes</DisplayName>
    <Description>The kinds of NodeId that are the same in every server.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfInt32><ua:Int32>1</ua:Int32></ua:ListOfInt32>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.StaticNumericNodeIdRange" BrowseName="StaticNumericNodeIdRange" ParentNodeId="ns=1;s=Metadata" DataType="NumericRange" ValueRank="1" ArrayDimensions="0">
    <DisplayName>StaticNumericNodeIdRange</DisplayName>
    <Description>Not used.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfString/>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=Metadata.StaticStringNodeIdPattern" BrowseName="StaticStringNodeIdPattern" ParentNodeId="ns=1;s=Metadata" DataType="String">
    <DisplayName>StaticStringNodeIdPattern</DisplayName>
    <Description>Not used.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=Metadata</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:String/>
    </Value>
  </UAVariable>

  <!-- Enumerations -->
  <UADataType NodeId="ns=1;s=DriveState" BrowseName="1:DriveState">
    <DisplayName>DriveState</DisplayName>
    <Description>Bits 0-1 of the status word.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:DriveState">
      <Field Name="Stopped" Value="0"/>
      <Field Name="Stopping" Value="1"/>
      <Field Name="Standby" Value="2"/>
      <Field Name="Running" Value="3"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=DriveState.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=DriveState" DataType="LocalizedText" ValueRank="1" ArrayDimensions="4">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveState</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Stopped</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Stopping</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Standby</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Running</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=DriveDirection" BrowseName="1:DriveDirection">
    <DisplayName>DriveDirection</DisplayName>
    <Description>Bits 3-4 of the status word.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:DriveDirection">
      <Field Name="Forward" Value="0"/>
      <Field Name="ReverseToForward" Value="1"/>
      <Field Name="ForwardToReverse" Value="2"/>
      <Field Name="Reverse" Value="3"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=DriveDirection.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=DriveDirection" DataType="LocalizedText" ValueRank="1" ArrayDimensions="4">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveDirection</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Forward</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>ReverseToForward</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>ForwardToReverse</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Reverse</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=HandAutoMode" BrowseName="1:HandAutoMode">
    <DisplayName>HandAutoMode</DisplayName>
    <Description>Bits 13-15 of the status word.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:HandAutoMode">
      <Field Name="Off" Value="0"/>
      <Field Name="Hand" Value="1"/>
      <Field Name="Auto" Value="2"/>
      <Field Name="Local" Value="3"/>
      <Field Name="Remote" Value="4"/>
      <Field Name="Unknown" Value="5"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=HandAutoMode.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=HandAutoMode" DataType="LocalizedText" ValueRank="1" ArrayDimensions="6">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=HandAutoMode</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Off</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Hand</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Auto</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Local</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Remote</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Unknown</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=DriveCommand" BrowseName="1:DriveCommand">
    <DisplayName>DriveCommand</DisplayName>
    <Description>What Control.Command can be told.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:DriveCommand">
      <Field Name="None" Value="0"/>
      <Field Name="Stop" Value="1"/>
      <Field Name="RunForward" Value="2"/>
      <Field Name="RunReverse" Value="3"/>
      <Field Name="ResetFault" Value="4"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=DriveCommand.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=DriveCommand" DataType="LocalizedText" ValueRank="1" ArrayDimensions="5">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveCommand</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>None</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Stop</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>RunForward</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>RunReverse</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>ResetFault</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=SpStatus" BrowseName="1:SpStatus">
    <DisplayName>SpStatus</DisplayName>
    <Description>The state of the serial link to the drive.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:SpStatus">
      <Field Name="Normal" Value="0"/>
      <Field Name="CrcError" Value="1"/>
      <Field Name="DriveError" Value="2"/>
      <Field Name="Timeout" Value="3"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=SpStatus.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=SpStatus" DataType="LocalizedText" ValueRank="1" ArrayDimensions="4">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=SpStatus</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Normal</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>CrcError</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>DriveError</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Timeout</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=DriveIdentity" BrowseName="1:DriveIdentity">
    <DisplayName>DriveIdentity</DisplayName>
    <Description>Whether a drive is the one that is meant.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:DriveIdentity">
      <Field Name="Unchecked" Value="0"/>
      <Field Name="Fits" Value="1"/>
      <Field Name="Doubted" Value="2"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=DriveIdentity.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=DriveIdentity" DataType="LocalizedText" ValueRank="1" ArrayDimensions="3">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveIdentity</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Unchecked</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Fits</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Doubted</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=LedState" BrowseName="1:LedState">
    <DisplayName>LedState</DisplayName>
    <Description>What an LED of the module shows.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:LedState">
      <Field Name="Off" Value="0"/>
      <Field Name="Green" Value="1"/>
      <Field Name="FlashingGreen" Value="2"/>
      <Field Name="Red" Value="3"/>
      <Field Name="FlashingRed" Value="4"/>
      <Field Name="RapidFlashingRed" Value="5"/>
      <Field Name="Orange" Value="6"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=LedState.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=LedState" DataType="LocalizedText" ValueRank="1" ArrayDimensions="7">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=LedState</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Off</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Green</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>FlashingGreen</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Red</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>FlashingRed</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>RapidFlashingRed</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Orange</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=ProfibusState" BrowseName="1:ProfibusState">
    <DisplayName>ProfibusState</DisplayName>
    <Description>The state of a PROFIBUS-DP station.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:ProfibusState">
      <Field Name="Disabled" Value="0"/>
      <Field Name="NoBus" Value="1"/>
      <Field Name="WaitPrm" Value="2"/>
      <Field Name="WaitCfg" Value="3"/>
      <Field Name="DataExchange" Value="4"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=ProfibusState.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=ProfibusState" DataType="LocalizedText" ValueRank="1" ArrayDimensions="5">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ProfibusState</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>Disabled</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>NoBus</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>WaitPrm</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>WaitCfg</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>DataExchange</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>
  <UADataType NodeId="ns=1;s=ProfidriveState" BrowseName="1:ProfidriveState">
    <DisplayName>ProfidriveState</DisplayName>
    <Description>The states of PROFIdrive's state machine.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=29</Reference>
    </References>
    <Definition Name="1:ProfidriveState">
      <Field Name="SwitchOnInhibited" Value="0"/>
      <Field Name="ReadyToSwitchOn" Value="1"/>
      <Field Name="Ready" Value="2"/>
      <Field Name="Operation" Value="3"/>
      <Field Name="Fault" Value="4"/>
    </Definition>
  </UADataType>
  <UAVariable NodeId="ns=1;s=ProfidriveState.EnumStrings" BrowseName="EnumStrings" ParentNodeId="ns=1;s=ProfidriveState" DataType="LocalizedText" ValueRank="1" ArrayDimensions="5">
    <DisplayName>EnumStrings</DisplayName>
    <Description>The name of each value.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ProfidriveState</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
    </References>
    <Value>
      <ua:ListOfLocalizedText>
        <ua:LocalizedText><ua:Text>SwitchOnInhibited</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>ReadyToSwitchOn</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Ready</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Operation</ua:Text></ua:LocalizedText>
        <ua:LocalizedText><ua:Text>Fault</ua:Text></ua:LocalizedText>
      </ua:ListOfLocalizedText>
    </Value>
  </UAVariable>

  <!-- DriveType -->
  <UAObjectType NodeId="ns=1;s=DriveType" BrowseName="1:DriveType">
    <DisplayName>DriveType</DisplayName>
    <Description>A Delta motor drive, as seen through a CME-PD01.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">ns=2;i=1002</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;s=DriveType.DeviceHealth" BrowseName="2:DeviceHealth" ParentNodeId="ns=1;s=DriveType" DataType="ns=2;i=6244">
    <DisplayName>DeviceHealth</DisplayName>
    <Description>Follows the gravest active alarm. It is FAILURE from a severity of 750, OFF_SPEC from 500, and MAINTENANCE_REQUIRED below that. Otherwise it is NORMAL.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Catalogue" BrowseName="1:Catalogue" ParentNodeId="ns=1;s=DriveType" DataType="String">
    <DisplayName>Catalogue</DisplayName>
    <Description>The rows behind Parameters, as CSV. The format is that of a user's own catalogue.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Family" BrowseName="1:Family" ParentNodeId="ns=1;s=DriveType" DataType="String">
    <DisplayName>Family</DisplayName>
    <Description>The family's file, as YAML.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Simulated" BrowseName="1:Simulated" ParentNodeId="ns=1;s=DriveType" DataType="Boolean">
    <DisplayName>Simulated</DisplayName>
    <Description>Whether the drive is only simulated. Its values are then invented.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.ReadOnly" BrowseName="1:ReadOnly" ParentNodeId="ns=1;s=DriveType" DataType="Boolean">
    <DisplayName>ReadOnly</DisplayName>
    <Description>Whether the bridge only watches it. It then writes nothing to it, not even a stop.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAObject NodeId="ns=1;s=DriveType.ProcessData" BrowseName="1:ProcessData" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>ProcessData</DisplayName>
    <Description>The module's process words (PZD), unchanged. Their bits are Delta's, not PROFIdrive's.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Status" BrowseName="1:Status" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Status</DisplayName>
    <Description>What the drive is doing, decoded and in engineering units.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Control" BrowseName="1:Control" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Control</DisplayName>
    <Description>Commands in plain terms. Good means that the drive has acknowledged them.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Pkw" BrowseName="1:Pkw" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Pkw</DisplayName>
    <Description>The module's parameter channel: any register, by its address, as a raw word.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=PkwType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Parameters" BrowseName="1:Parameters" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Parameters</DisplayName>
    <Description>The drive's parameters in engineering units, in a folder for each group.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=61</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Diagnostics" BrowseName="1:Diagnostics" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Diagnostics</DisplayName>
    <Description>The module's diagnosis, and counters since the drive entered service.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Replacement" BrowseName="1:Replacement" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Replacement</DisplayName>
    <Description>The steps that put a new drive in this one's place, and the running time of the present one.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Leds" BrowseName="1:Leds" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Leds</DisplayName>
    <Description>The module's two LEDs.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=LedsType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.WriteRecipe" BrowseName="1:WriteRecipe" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>WriteRecipe</DisplayName>
    <Description>Writes several parameters, whole or not at all. The call is Good only if the drive holds them all.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.WriteRecipe.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.WriteRecipe" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.WriteRecipe</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Codes</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The parameters, such as RampUpTime, P01.09 or VFD-E/P01.09.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Values</ua:Name>
              <ua:DataType><ua:Identifier>i=11</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each code, in engineering units.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.WriteRecipe.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.WriteRecipe" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.WriteRecipe</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Results</ua:Name>
              <ua:DataType><ua:Identifier>i=19</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each code: which has failed, and which could not be put back.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.Restore" BrowseName="1:Restore" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>Restore</DisplayName>
    <Description>As WriteRecipe, for a drive at rest. It takes raw words too, and leaves the values' limits to the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.Restore.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.Restore" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.Restore</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Codes</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The parameters, such as P01.09.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Values</ua:Name>
              <ua:DataType><ua:Identifier>i=11</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each code, in engineering units.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.Restore.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.Restore" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.Restore</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Results</ua:Name>
              <ua:DataType><ua:Identifier>i=19</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each code: which has failed, and which could not be put back.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.GiveUpPutBack" BrowseName="1:GiveUpPutBack" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>GiveUpPutBack</DisplayName>
    <Description>Keeps what a failed recipe or restore has changed. The motor may then start again.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.Approve" BrowseName="1:Approve" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>Approve</DisplayName>
    <Description>Approves the drift. It needs an earlier approval of the same firmware.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.Approve.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.Approve" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.Approve</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Version</ua:Name>
              <ua:DataType><ua:Identifier>i=7</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The number of the new version.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.ApproveWords" BrowseName="1:ApproveWords" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>ApproveWords</DisplayName>
    <Description>Serves params approve. It approves the words that the caller has just read.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ApproveWords.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ApproveWords" DataType="Argument" ValueRank="1" ArrayDimensions="5">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ApproveWords</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Addresses</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>Each must have been answered by the drive.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Words</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each address.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>BlockLength</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>How many the drive has answered truly in one request.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>LeftToRecipes</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The addresses that may be changed through the bridge.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Ignored</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The addresses whose changes do not matter.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ApproveWords.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ApproveWords" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ApproveWords</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Version</ua:Name>
              <ua:DataType><ua:Identifier>i=7</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The number of the new version.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.ReadRecord" BrowseName="1:ReadRecord" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>ReadRecord</DisplayName>
    <Description>Gives the versions of the parameter record. Call it again until it gives none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ReadRecord.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ReadRecord" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ReadRecord</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>From</ua:Name>
              <ua:DataType><ua:Identifier>i=7</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The first version.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ReadRecord.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ReadRecord" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ReadRecord</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Lines</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>A line of JSON for each version, as in parameters.jsonl.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>CheckedAt</ua:Name>
              <ua:DataType><ua:Identifier>i=13</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>Each approved parameter has been read since then.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DriveType.Parameters.ReadRecipe" BrowseName="1:ReadRecipe" ParentNodeId="ns=1;s=DriveType.Parameters">
    <DisplayName>ReadRecipe</DisplayName>
    <Description>Reads several parameters from the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType.Parameters</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ReadRecipe.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ReadRecipe" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ReadRecipe</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Codes</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The parameters, such as RampUpTime, P01.09 or VFD-E/P01.09.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveType.Parameters.ReadRecipe.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=DriveType.Parameters.ReadRecipe" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveType.Parameters.ReadRecipe</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Values</ua:Name>
              <ua:DataType><ua:Identifier>i=11</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>One for each code, in engineering units.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAObject NodeId="ns=1;s=DriveType.UserParameters" BrowseName="1:UserParameters" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>UserParameters</DisplayName>
    <Description>The module's 13 user parameters, which map the process words to registers.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Profibus" BrowseName="1:Profibus" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Profibus</DisplayName>
    <Description>The drive's PROFIBUS-DP station.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Lock" BrowseName="2:Lock" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Lock</DisplayName>
    <Description>Gives one session the drive to itself. Others may still stop it.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=2;i=6388</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=DriveType.Alarms" BrowseName="1:Alarms" ParentNodeId="ns=1;s=DriveType">
    <DisplayName>Alarms</DisplayName>
    <Description>The drive's alarms. Subscribe to the events of the drive or of the Server object.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DriveType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>

  <!-- ProcessDataType -->
  <UAObjectType NodeId="ns=1;s=ProcessDataType" BrowseName="1:ProcessDataType">
    <DisplayName>ProcessDataType</DisplayName>
    <Description>The module's process words (PZD), unchanged. Their bits are Delta's, not PROFIdrive's.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated: ProcessData -->
  <UAVariable NodeId="ns=1;s=ProcessDataType.STW" BrowseName="1:STW" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16" AccessLevel="3">
    <DisplayName>STW</DisplayName>
    <Description>Control word, by default 0x2000. 0x0001 stops, 0x0012 runs forward, 0x0022 in reverse. 0 does not stop the motor. The run bits clear once that run has ended. Reads back as last acknowledged.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.ZSW" BrowseName="1:ZSW" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16">
    <DisplayName>ZSW</DisplayName>
    <Description>Status word, by default 0x2101.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.HSW" BrowseName="1:HSW" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16" AccessLevel="3">
    <DisplayName>HSW</DisplayName>
    <Description>Setpoint, by default 0x2001, in 0.01 Hz. Reads back as last acknowledged.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.HIW" BrowseName="1:HIW" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16">
    <DisplayName>HIW</DisplayName>
    <Description>By default 0x2102, the frequency command in 0.01 Hz.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.PZD3Out" BrowseName="1:PZD3Out" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16" AccessLevel="3">
    <DisplayName>PZD3Out</DisplayName>
    <Description>A further word to the drive. It needs DataInput3, and a DinLen of 3 or more. Reads back as last acknowledged.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.PZD3In" BrowseName="1:PZD3In" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16">
    <DisplayName>PZD3In</DisplayName>
    <Description>By default 0x2103, the output frequency in 0.01 Hz.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.PZD4Out" BrowseName="1:PZD4Out" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16" AccessLevel="3">
    <DisplayName>PZD4Out</DisplayName>
    <Description>A further word to the drive. It needs DataInput4, and a DinLen of 4. Reads back as last acknowledged.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProcessDataType.PZD4In" BrowseName="1:PZD4In" ParentNodeId="ns=1;s=ProcessDataType" DataType="UInt16">
    <DisplayName>PZD4In</DisplayName>
    <Description>By default 0x2104, the current, in 0.1 A on a VFD-E.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProcessDataType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <!-- /generated: ProcessData -->

  <!-- StatusType -->
  <UAObjectType NodeId="ns=1;s=StatusType" BrowseName="1:StatusType">
    <DisplayName>StatusType</DisplayName>
    <Description>What the drive is doing, decoded and in engineering units.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated: Status -->
  <UAVariable NodeId="ns=1;s=StatusType.State" BrowseName="1:State" ParentNodeId="ns=1;s=StatusType" DataType="ns=1;s=DriveState">
    <DisplayName>State</DisplayName>
    <Description>Standby is a run at 0 Hz. Stopping is slowing to a stop.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Direction" BrowseName="1:Direction" ParentNodeId="ns=1;s=StatusType" DataType="ns=1;s=DriveDirection">
    <DisplayName>Direction</DisplayName>
    <Description>The direction of rotation, or the change that is under way.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Jogging" BrowseName="1:Jogging" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>Jogging</DisplayName>
    <Description>Whether the drive is jogging.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FrequencyFromBus" BrowseName="1:FrequencyFromBus" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>FrequencyFromBus</DisplayName>
    <Description>Whether the drive takes its frequency from the bus.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.RunFromBus" BrowseName="1:RunFromBus" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>RunFromBus</DisplayName>
    <Description>Whether the drive takes run and stop commands from the bus.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.ReservedParametersOpen" BrowseName="1:ReservedParametersOpen" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>ReservedParametersOpen</DisplayName>
    <Description>Bit 5 of the status word. Only some drives of the PD-01 have it.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.ParametersLocked" BrowseName="1:ParametersLocked" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>ParametersLocked</DisplayName>
    <Description>Bit 11 of the status word. Only some families have it.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.CopyEnabled" BrowseName="1:CopyEnabled" ParentNodeId="ns=1;s=StatusType" DataType="Boolean">
    <DisplayName>CopyEnabled</DisplayName>
    <Description>Bit 12 of the status word. The keypad may copy parameters. Only some drives of the PD-01 have it.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.HandAuto" BrowseName="1:HandAuto" ParentNodeId="ns=1;s=StatusType" DataType="ns=1;s=HandAutoMode">
    <DisplayName>HandAuto</DisplayName>
    <Description>Bits 13-15 of the status word. They say who has the drive. Only some families have them.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FrequencyCommand" BrowseName="1:FrequencyCommand" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>FrequencyCommand</DisplayName>
    <Description>The frequency that the drive is asked for, from whichever source.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FrequencyCommand.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.FrequencyCommand" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.FrequencyCommand</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>600.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FrequencyCommand.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.FrequencyCommand" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.FrequencyCommand</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4740186</ua:UnitId>
            <ua:DisplayName><ua:Text>Hz</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>hertz</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputFrequency" BrowseName="1:OutputFrequency" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>OutputFrequency</DisplayName>
    <Description>The frequency at the motor.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputFrequency.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.OutputFrequency" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputFrequency</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>600.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputFrequency.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.OutputFrequency" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputFrequency</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4740186</ua:UnitId>
            <ua:DisplayName><ua:Text>Hz</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>hertz</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputCurrent" BrowseName="1:OutputCurrent" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>OutputCurrent</DisplayName>
    <Description>The motor current.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputCurrent.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.OutputCurrent" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputCurrent</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>100.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputCurrent.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.OutputCurrent" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputCurrent</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4279632</ua:UnitId>
            <ua:DisplayName><ua:Text>A</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>ampere</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.DcBusVoltage" BrowseName="1:DcBusVoltage" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>DcBusVoltage</DisplayName>
    <Description>The DC bus voltage. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.DcBusVoltage.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.DcBusVoltage" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.DcBusVoltage</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>1000.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.DcBusVoltage.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.DcBusVoltage" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.DcBusVoltage</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>5655636</ua:UnitId>
            <ua:DisplayName><ua:Text>V</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>volt</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputVoltage" BrowseName="1:OutputVoltage" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>OutputVoltage</DisplayName>
    <Description>The motor voltage. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputVoltage.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.OutputVoltage" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputVoltage</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>510.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputVoltage.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.OutputVoltage" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputVoltage</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>5655636</ua:UnitId>
            <ua:DisplayName><ua:Text>V</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>volt</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Temperature" BrowseName="1:Temperature" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>Temperature</DisplayName>
    <Description>The temperature of the power stage. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Temperature.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.Temperature" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Temperature</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>150.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Temperature.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.Temperature" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Temperature</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4408652</ua:UnitId>
            <ua:DisplayName><ua:Text>°C</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>degree Celsius</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Speed" BrowseName="1:Speed" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>Speed</DisplayName>
    <Description>The motor's speed, as the drive reports it. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Speed.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.Speed" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Speed</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>3600.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Speed.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.Speed" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Speed</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>5059638</ua:UnitId>
            <ua:DisplayName><ua:Text>r/min</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>revolution per minute</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Torque" BrowseName="1:Torque" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>Torque</DisplayName>
    <Description>The drive's estimate of the torque, as a share of the rated one. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Torque.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.Torque" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Torque</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>-200.0</ua:Low><ua:High>200.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Torque.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.Torque" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Torque</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>20529</ua:UnitId>
            <ua:DisplayName><ua:Text>%</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>percent</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputPower" BrowseName="1:OutputPower" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>OutputPower</DisplayName>
    <Description>The power that the drive delivers. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputPower.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.OutputPower" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputPower</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>630.0</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.OutputPower.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.OutputPower" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.OutputPower</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4937556</ua:UnitId>
            <ua:DisplayName><ua:Text>kW</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>kilowatt</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Energy" BrowseName="1:Energy" ParentNodeId="ns=1;s=StatusType" DataType="Double">
    <DisplayName>Energy</DisplayName>
    <Description>The drive's own count of the energy that it has delivered. Read about once a second.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Energy.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=StatusType.Energy" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Energy</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range>
            <ua:Low>0.0</ua:Low><ua:High>6553.5</ua:High>
          </ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.Energy.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=StatusType.Energy" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=StatusType.Energy</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4937544</ua:UnitId>
            <ua:DisplayName><ua:Text>kWh</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>kilowatt hour</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FaultCode" BrowseName="1:FaultCode" ParentNodeId="ns=1;s=StatusType" DataType="UInt16">
    <DisplayName>FaultCode</DisplayName>
    <Description>The drive's own fault number, the low byte of 0x2100; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.FaultText" BrowseName="1:FaultText" ParentNodeId="ns=1;s=StatusType" DataType="String">
    <DisplayName>FaultText</DisplayName>
    <Description>Its keypad code and meaning. Empty without a fault.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.WarningCode" BrowseName="1:WarningCode" ParentNodeId="ns=1;s=StatusType" DataType="UInt16">
    <DisplayName>WarningCode</DisplayName>
    <Description>The drive's own warning number; 0 for none. A warning is no fault, and does not bar a start.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=StatusType.WarningText" BrowseName="1:WarningText" ParentNodeId="ns=1;s=StatusType" DataType="String">
    <DisplayName>WarningText</DisplayName>
    <Description>Its keypad code and meaning. Empty without a warning.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=StatusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <!-- /generated: Status -->

  <!-- ControlType -->
  <UAObjectType NodeId="ns=1;s=ControlType" BrowseName="1:ControlType">
    <DisplayName>ControlType</DisplayName>
    <Description>Commands in plain terms. Good means that the drive has acknowledged them.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;s=ControlType.Setpoint" BrowseName="1:Setpoint" ParentNodeId="ns=1;s=ControlType" DataType="Double" AccessLevel="3">
    <DisplayName>Setpoint</DisplayName>
    <Description>The frequency to run at, up to the drive's top frequency. Reads as the drive's frequency command while that comes from the bus, and otherwise as last acknowledged.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.Setpoint.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=ControlType.Setpoint" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ControlType.Setpoint</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range><ua:Low>0</ua:Low><ua:High>600</ua:High></ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.Setpoint.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=ControlType.Setpoint" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ControlType.Setpoint</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4740186</ua:UnitId>
            <ua:DisplayName><ua:Text>Hz</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>hertz</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.Command" BrowseName="1:Command" ParentNodeId="ns=1;s=ControlType" DataType="ns=1;s=DriveCommand" AccessLevel="3">
    <DisplayName>Command</DisplayName>
    <Description>Acts on each write, and reads back None. It is for clients that cannot call methods. A run needs a setpoint written since the bridge started.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.Controller" BrowseName="1:Controller" ParentNodeId="ns=1;s=ControlType" DataType="String">
    <DisplayName>Controller</DisplayName>
    <Description>The PLC or lock holder that has the drive, or else who gave the run in force. It also says when a PLC's run is held back.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.StartObstacle" BrowseName="1:StartObstacle" ParentNodeId="ns=1;s=ControlType" DataType="String">
    <DisplayName>StartObstacle</DisplayName>
    <Description>What has to be put right before a start: a doubt, the drive's time-out or an assumed step. Empty if nothing.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ControlType.Start" BrowseName="1:Start" ParentNodeId="ns=1;s=ControlType">
    <DisplayName>Start</DisplayName>
    <Description>Sets the frequency in Hz and runs the motor, never at an old setpoint.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ControlType.Start.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=ControlType.Start" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ControlType.Start</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Frequency</ua:Name>
              <ua:DataType><ua:Identifier>i=11</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>In Hz, from 0 to the drive's top frequency.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Reverse</ua:Name>
              <ua:DataType><ua:Identifier>i=1</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>True turns the motor in reverse.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ControlType.Stop" BrowseName="1:Stop" ParentNodeId="ns=1;s=ControlType">
    <DisplayName>Stop</DisplayName>
    <Description>Stops the motor by the drive's own stop method. Goes ahead of everything, and is kept until the drive has obeyed it. Good means that a poll has shown so.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAMethod NodeId="ns=1;s=ControlType.Jog" BrowseName="1:Jog" ParentNodeId="ns=1;s=ControlType">
    <DisplayName>Jog</DisplayName>
    <Description>Runs the motor at the drive's jog frequency until Stop.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ControlType.Jog.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=ControlType.Jog" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ControlType.Jog</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Reverse</ua:Name>
              <ua:DataType><ua:Identifier>i=1</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>True turns the motor in reverse.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ControlType.ResetFault" BrowseName="1:ResetFault" ParentNodeId="ns=1;s=ControlType">
    <DisplayName>ResetFault</DisplayName>
    <Description>Resets a fault, after a stop. The drive then takes no command but Stop for one second. Without a fault it stops nothing. The fault of a drive that runs from its terminals or keypad is reset only with resetMayRestart, since its motor may restart.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAMethod NodeId="ns=1;s=ControlType.TripExternalFault" BrowseName="1:TripExternalFault" ParentNodeId="ns=1;s=ControlType">
    <DisplayName>TripExternalFault</DisplayName>
    <Description>Raises the external fault EF.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ControlType.RampSet" BrowseName="1:RampSet" ParentNodeId="ns=1;s=ControlType" DataType="Byte">
    <DisplayName>RampSet</DisplayName>
    <Description>Bits 6-7 of the control word: ramp set 1 to 4, or 0 without bit 12. That word is the last acknowledged one.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.PresetSpeed" BrowseName="1:PresetSpeed" ParentNodeId="ns=1;s=ControlType" DataType="Byte">
    <DisplayName>PresetSpeed</DisplayName>
    <Description>Bits 8-11 of the control word: preset speed 1 to 15, or 0 for none or without bit 12. That word is the last acknowledged one.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ControlType.RunSource" BrowseName="1:RunSource" ParentNodeId="ns=1;s=ControlType" DataType="Byte">
    <DisplayName>RunSource</DisplayName>
    <Description>Bits 13-14 of the control word: 0 no change, 1 keypad or serial port (PU), 2 the configured source, 3 toggle. That word is the last acknowledged one.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ControlType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>

  <!-- PkwType -->
  <UAObjectType NodeId="ns=1;s=PkwType" BrowseName="1:PkwType">
    <DisplayName>PkwType</DisplayName>
    <Description>The module's parameter channel: any register, by its address, as a raw word.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <UAMethod NodeId="ns=1;s=PkwType.ReadParameter" BrowseName="1:ReadParameter" ParentNodeId="ns=1;s=PkwType">
    <DisplayName>ReadParameter</DisplayName>
    <Description>Reads one register.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=PkwType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=PkwType.ReadParameter.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=PkwType.ReadParameter" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.ReadParameter</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Address</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The Modbus register: 256 x group + index for a parameter.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=PkwType.ReadParameter.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=PkwType.ReadParameter" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.ReadParameter</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Value</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The raw word.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=PkwType.ReadBlock" BrowseName="1:ReadBlock" ParentNodeId="ns=1;s=PkwType">
    <DisplayName>ReadBlock</DisplayName>
    <Description>Reads consecutive parameters in one request, perhaps fewer than Count. That is so that a neighbour's stop is not held up. It is refused while a refusal could stop the motor.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=PkwType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=PkwType.ReadBlock.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=PkwType.ReadBlock" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.ReadBlock</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Address</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The Modbus register: 256 x group + index for a parameter.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Count</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>How many at most.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=PkwType.ReadBlock.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=PkwType.ReadBlock" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.ReadBlock</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Values</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The raw words, from Address on.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=PkwType.WriteParameter" BrowseName="1:WriteParameter" ParentNodeId="ns=1;s=PkwType">
    <DisplayName>WriteParameter</DisplayName>
    <Description>Writes a parameter, one of 0x2000-0x2002, or a register that the family's file lists. A parameter that already holds the value is not written.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=PkwType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=PkwType.WriteParameter.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=PkwType.WriteParameter" DataType="Argument" ValueRank="1" ArrayDimensions="2">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.WriteParameter</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Address</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The Modbus register: 256 x group + index for a parameter.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Value</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The raw word.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=PkwType.WriteParameter.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=PkwType.WriteParameter" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.WriteParameter</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Value</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The word that the drive took.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=PkwType.Exchange" BrowseName="1:Exchange" ParentNodeId="ns=1;s=PkwType">
    <DisplayName>Exchange</DisplayName>
    <Description>Answers a PKW request as the module does. A refusal is a Good call with a response of 7xxx.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=PkwType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=PkwType.Exchange.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=PkwType.Exchange" DataType="Argument" ValueRank="1" ArrayDimensions="4">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.Exchange</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PKE</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>Bits 15-12: 1 read, 2 write. Bits 10-0: the register modulo 2000.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>IND</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The register divided by 2000. Bit 15 weighs 1, bits 14-12 weigh 8, 4 and 2.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PWE1</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>0.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PWE2</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The value to write.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=PkwType.Exchange.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=PkwType.Exchange" DataType="Argument" ValueRank="1" ArrayDimensions="4">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=PkwType.Exchange</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PKE</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>Bits 15-12: 1 done, 7 refused. Bits 10-0 as in the request.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>IND</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>As in the request.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PWE1</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>0.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>PWE2</ua:Name>
              <ua:DataType><ua:Identifier>i=5</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The value, or the error: 0 no such parameter, 1 cannot be changed, 2 outside its limits, 18 other.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>

  <!-- DiagnosticsType -->
  <UAObjectType NodeId="ns=1;s=DiagnosticsType" BrowseName="1:DiagnosticsType">
    <DisplayName>DiagnosticsType</DisplayName>
    <Description>The module's diagnosis, and counters since the drive entered service.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated: Diagnostics -->
  <UAVariable NodeId="ns=1;s=DiagnosticsType.SpStatus" BrowseName="1:SpStatus" ParentNodeId="ns=1;s=DiagnosticsType" DataType="ns=1;s=SpStatus">
    <DisplayName>SpStatus</DisplayName>
    <Description>How the last cycle on the serial link went.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Identity" BrowseName="1:Identity" ParentNodeId="ns=1;s=DiagnosticsType" DataType="ns=1;s=DriveIdentity">
    <DisplayName>Identity</DisplayName>
    <Description>Whether it is the right drive. It must fit its family, and be the one that was here.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Polls" BrowseName="1:Polls" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>Polls</DisplayName>
    <Description>Status polls, answered or not.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Overruns" BrowseName="1:Overruns" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>Overruns</DisplayName>
    <Description>Polls that started a whole cycle late.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Timeouts" BrowseName="1:Timeouts" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>Timeouts</DisplayName>
    <Description>Requests that got no reply.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.LateReplies" BrowseName="1:LateReplies" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>LateReplies</DisplayName>
    <Description>Replies that came after their time-out.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.CrcErrors" BrowseName="1:CrcErrors" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>CrcErrors</DisplayName>
    <Description>Replies that were damaged, or answered something else.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Exceptions" BrowseName="1:Exceptions" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>Exceptions</DisplayName>
    <Description>Requests that the drive refused.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.ParameterWrites" BrowseName="1:ParameterWrites" ParentNodeId="ns=1;s=DiagnosticsType" DataType="UInt64">
    <DisplayName>ParameterWrites</DisplayName>
    <Description>Writes that reached the drive's EEPROM, or may have.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <!-- /generated: Diagnostics -->
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Bytes" BrowseName="1:Bytes" ParentNodeId="ns=1;s=DiagnosticsType" DataType="ByteString">
    <DisplayName>Bytes</DisplayName>
    <Description>The module's 16 diagnostic bytes: 6 standard ones, 0x0A, SpStatus, ErrorCode and 7 zeros.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.ErrorCode" BrowseName="1:ErrorCode" ParentNodeId="ns=1;s=DiagnosticsType" DataType="Byte">
    <DisplayName>ErrorCode</DisplayName>
    <Description>The drive's Modbus exception while SpStatus is DriveError, otherwise 0.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.DriveWatchdogArmed" BrowseName="1:DriveWatchdogArmed" ParentNodeId="ns=1;s=DiagnosticsType" DataType="Boolean">
    <DisplayName>DriveWatchdogArmed</DisplayName>
    <Description>Whether the drive's own time-out is known to stop the motor. It acts when the bus falls silent.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Evidence" BrowseName="1:Evidence" ParentNodeId="ns=1;s=DiagnosticsType" DataType="String">
    <DisplayName>Evidence</DisplayName>
    <Description>Why Identity is what it is.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=DiagnosticsType.Confirm" BrowseName="1:Confirm" ParentNodeId="ns=1;s=DiagnosticsType">
    <DisplayName>Confirm</DisplayName>
    <Description>An engineer's word that this is the right drive. It overrules the present doubts for good.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.Confirm.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=DiagnosticsType.Confirm" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DiagnosticsType.Confirm</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Steps</ua:Name>
              <ua:DataType><ua:Identifier>i=1</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>True also says that the values whose steps are assumed agree with the keypad.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.CycleTime" BrowseName="1:CycleTime" ParentNodeId="ns=1;s=DiagnosticsType" DataType="Double">
    <DisplayName>CycleTime</DisplayName>
    <Description>The mean of the last 16 poll periods.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=DiagnosticsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.CycleTime.EURange" BrowseName="EURange" ParentNodeId="ns=1;s=DiagnosticsType.CycleTime" DataType="Range">
    <DisplayName>EURange</DisplayName>
    <Description>The range that the value normally has.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DiagnosticsType.CycleTime</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=885</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:Range><ua:Low>0</ua:Low><ua:High>1000</ua:High></ua:Range>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DiagnosticsType.CycleTime.EngineeringUnits" BrowseName="EngineeringUnits" ParentNodeId="ns=1;s=DiagnosticsType.CycleTime" DataType="EUInformation">
    <DisplayName>EngineeringUnits</DisplayName>
    <Description>The value's unit.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DiagnosticsType.CycleTime</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ExtensionObject>
        <ua:TypeId><ua:Identifier>i=888</ua:Identifier></ua:TypeId>
        <ua:Body>
          <ua:EUInformation>
            <ua:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</ua:NamespaceUri>
            <ua:UnitId>4403766</ua:UnitId>
            <ua:DisplayName><ua:Text>ms</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>millisecond</ua:Text></ua:Description>
          </ua:EUInformation>
        </ua:Body>
      </ua:ExtensionObject>
    </Value>
  </UAVariable>

  <!-- LedsType -->
  <UAObjectType NodeId="ns=1;s=ReplacementType" BrowseName="1:ReplacementType">
    <DisplayName>ReplacementType</DisplayName>
    <Description>The steps that put a new drive in this one's place, and the running time of the present one.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <UAMethod NodeId="ns=1;s=ReplacementType.Begin" BrowseName="1:Begin" ParentNodeId="ns=1;s=ReplacementType">
    <DisplayName>Begin</DisplayName>
    <Description>Bars every start.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ReplacementType.Begin.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=ReplacementType.Begin" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.Begin</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Report</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>What was found or done, or with an Uncertain status why the step was refused.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ReplacementType.Find" BrowseName="1:Find" ParentNodeId="ns=1;s=ReplacementType">
    <DisplayName>Find</DisplayName>
    <Description>Looks for the new drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ReplacementType.Find.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=ReplacementType.Find" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.Find</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Report</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>What was found or done, or with an Uncertain status why the step was refused.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ReplacementType.Connect" BrowseName="1:Connect" ParentNodeId="ns=1;s=ReplacementType">
    <DisplayName>Connect</DisplayName>
    <Description>Sets its unit, link and run source.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ReplacementType.Connect.InputArguments" BrowseName="InputArguments" ParentNodeId="ns=1;s=ReplacementType.Connect" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <Description>What the method takes.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.Connect</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Found</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>The report of Find that the person has agreed to.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ReplacementType.Connect.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=ReplacementType.Connect" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.Connect</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Report</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>What was found or done, or with an Uncertain status why the step was refused.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ReplacementType.Finish" BrowseName="1:Finish" ParentNodeId="ns=1;s=ReplacementType">
    <DisplayName>Finish</DisplayName>
    <Description>Allows starts after the restore.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ReplacementType.Finish.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=ReplacementType.Finish" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.Finish</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Report</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>What was found or done, or with an Uncertain status why the step was refused.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;s=ReplacementType.GiveUp" BrowseName="1:GiveUp" ParentNodeId="ns=1;s=ReplacementType">
    <DisplayName>GiveUp</DisplayName>
    <Description>Allows starts without one.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;s=ReplacementType.GiveUp.OutputArguments" BrowseName="OutputArguments" ParentNodeId="ns=1;s=ReplacementType.GiveUp" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <Description>What the method returns.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=ReplacementType.GiveUp</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
    <Value>
      <ua:ListOfExtensionObject>
        <ua:ExtensionObject>
          <ua:TypeId><ua:Identifier>i=297</ua:Identifier></ua:TypeId>
          <ua:Body>
            <ua:Argument>
              <ua:Name>Report</ua:Name>
              <ua:DataType><ua:Identifier>i=12</ua:Identifier></ua:DataType>
              <ua:ValueRank>-1</ua:ValueRank>
              <ua:ArrayDimensions/>
              <ua:Description><ua:Text>What was found or done, or with an Uncertain status why the step was refused.</ua:Text></ua:Description>
            </ua:Argument>
          </ua:Body>
        </ua:ExtensionObject>
      </ua:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ReplacementType.OperationDuration" BrowseName="1:OperationDuration" ParentNodeId="ns=1;s=ReplacementType" DataType="i=290">
    <DisplayName>OperationDuration</DisplayName>
    <Description>The running time since the last replacement.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ReplacementType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAObjectType NodeId="ns=1;s=LedsType" BrowseName="1:LedsType">
    <DisplayName>LedsType</DisplayName>
    <Description>The module's two LEDs.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated: Leds -->
  <UAVariable NodeId="ns=1;s=LedsType.SP" BrowseName="1:SP" ParentNodeId="ns=1;s=LedsType" DataType="ns=1;s=LedState">
    <DisplayName>SP</DisplayName>
    <Description>The serial link: green normal, flashing red damaged reply, flashing green refused by the drive, red no reply, orange starting.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=LedsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=LedsType.NET" BrowseName="1:NET" ParentNodeId="ns=1;s=LedsType" DataType="ns=1;s=LedState">
    <DisplayName>NET</DisplayName>
    <Description>The PROFIBUS side. Off while the drive has no station.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=LedsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <!-- /generated: Leds -->

  <!-- UserParametersType -->
  <UAObjectType NodeId="ns=1;s=UserParametersType" BrowseName="1:UserParametersType">
    <DisplayName>UserParametersType</DisplayName>
    <Description>The module's 13 user parameters, which map the process words to registers.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataInput1" BrowseName="1:DataInput1" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataInput1</DisplayName>
    <Description>The register that receives this word going to the drive; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataInput2" BrowseName="1:DataInput2" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataInput2</DisplayName>
    <Description>The register that receives this word going to the drive; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataInput3" BrowseName="1:DataInput3" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataInput3</DisplayName>
    <Description>The register that receives this word going to the drive; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataInput4" BrowseName="1:DataInput4" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataInput4</DisplayName>
    <Description>The register that receives this word going to the drive; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataOutput1" BrowseName="1:DataOutput1" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataOutput1</DisplayName>
    <Description>The register that feeds this word coming from the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataOutput2" BrowseName="1:DataOutput2" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataOutput2</DisplayName>
    <Description>The register that feeds this word coming from the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataOutput3" BrowseName="1:DataOutput3" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataOutput3</DisplayName>
    <Description>The register that feeds this word coming from the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DataOutput4" BrowseName="1:DataOutput4" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DataOutput4</DisplayName>
    <Description>The register that feeds this word coming from the drive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DState" BrowseName="1:DState" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DState</DisplayName>
    <Description>1 reads the sources as one block, and 0 allows any addresses. For a block, the first DoutLen sources must be consecutive.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DinLen" BrowseName="1:DinLen" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DinLen</DisplayName>
    <Description>How many words go to the drive. It is 0 to 4.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.DoutLen" BrowseName="1:DoutLen" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>DoutLen</DisplayName>
    <Description>How many words are read from the drive. It is 0 to 4.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.LossDPComTreat" BrowseName="1:LossDPComTreat" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>LossDPComTreat</DisplayName>
    <Description>When the PLC is lost: 0 carry on, 1 stop the motor.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.LossSPComTreat" BrowseName="1:LossSPComTreat" ParentNodeId="ns=1;s=UserParametersType" DataType="UInt16">
    <DisplayName>LossSPComTreat</DisplayName>
    <Description>What a PLC sees of a lost drive: 0 no exchange and a fault, 1 a fault, 2 nothing.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=UserParametersType.Raw" BrowseName="1:Raw" ParentNodeId="ns=1;s=UserParametersType" DataType="ByteString" AccessLevel="3">
    <DisplayName>Raw</DisplayName>
    <Description>All 13 as big-endian words, in the order of the GSD file: DataInput1 first, LossSPComTreat last. A write replaces them all, and lasts through reloads and restarts.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=UserParametersType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>

  <!-- ProfibusType -->
  <UAObjectType NodeId="ns=1;s=ProfibusType" BrowseName="1:ProfibusType">
    <DisplayName>ProfibusType</DisplayName>
    <Description>The drive's PROFIBUS-DP station.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated: Profibus -->
  <UAVariable NodeId="ns=1;s=ProfibusType.State" BrowseName="1:State" ParentNodeId="ns=1;s=ProfibusType" DataType="ns=1;s=ProfibusState">
    <DisplayName>State</DisplayName>
    <Description>The station's state.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.RetriesReceived" BrowseName="1:RetriesReceived" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt64">
    <DisplayName>RetriesReceived</DisplayName>
    <Description>Requests that the master has sent again.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.AnswersWithheld" BrowseName="1:AnswersWithheld" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt64">
    <DisplayName>AnswersWithheld</DisplayName>
    <Description>Answers that might have been late. They were not sent.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.BadFrames" BrowseName="1:BadFrames" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt64">
    <DisplayName>BadFrames</DisplayName>
    <Description>Damaged or cut-off frames on the whole bus.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.LongestTurnaround" BrowseName="1:LongestTurnaround" ParentNodeId="ns=1;s=ProfibusType" DataType="i=290">
    <DisplayName>LongestTurnaround</DisplayName>
    <Description>The longest that an answer can have taken.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.SlotTime" BrowseName="1:SlotTime" ParentNodeId="ns=1;s=ProfibusType" DataType="i=290">
    <DisplayName>SlotTime</DisplayName>
    <Description>The master's assumed wait for an answer.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <!-- /generated: Profibus -->
  <UAVariable NodeId="ns=1;s=ProfibusType.Address" BrowseName="1:Address" ParentNodeId="ns=1;s=ProfibusType" DataType="Byte">
    <DisplayName>Address</DisplayName>
    <Description>The station's address; 0 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.Master" BrowseName="1:Master" ParentNodeId="ns=1;s=ProfibusType" DataType="Byte">
    <DisplayName>Master</DisplayName>
    <Description>Its master's address; 255 for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.Module" BrowseName="1:Module" ParentNodeId="ns=1;s=ProfibusType" DataType="String">
    <DisplayName>Module</DisplayName>
    <Description>The module that the master has chosen; empty for none.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.SyncMode" BrowseName="1:SyncMode" ParentNodeId="ns=1;s=ProfibusType" DataType="Boolean">
    <DisplayName>SyncMode</DisplayName>
    <Description>Whether the master holds the outputs with Sync.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.FreezeMode" BrowseName="1:FreezeMode" ParentNodeId="ns=1;s=ProfibusType" DataType="Boolean">
    <DisplayName>FreezeMode</DisplayName>
    <Description>Whether the master holds the inputs with Freeze.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.ProfidriveState" BrowseName="1:ProfidriveState" ParentNodeId="ns=1;s=ProfibusType" DataType="ns=1;s=ProfidriveState">
    <DisplayName>ProfidriveState</DisplayName>
    <Description>The state of the PROFIdrive personality's state machine.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.CW" BrowseName="1:CW" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>CW</DisplayName>
    <Description>PROFIdrive's control word, as the PLC last sent it.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.REF" BrowseName="1:REF" ParentNodeId="ns=1;s=ProfibusType" DataType="Int16">
    <DisplayName>REF</DisplayName>
    <Description>The PLC's reference, in 0.01 % of the top frequency. Negative is reverse.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.SW" BrowseName="1:SW" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>SW</DisplayName>
    <Description>PROFIdrive's status word.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.ACT" BrowseName="1:ACT" ParentNodeId="ns=1;s=ProfibusType" DataType="Int16">
    <DisplayName>ACT</DisplayName>
    <Description>The actual value that bits 11-15 of CW select. It is the speed in 0.01 % of the top frequency, a monitor value, or the fault.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.PD1" BrowseName="1:PD1" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>PD1</DisplayName>
    <Description>A monitor value that parameter 916 selects. This is its sub-index 1.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.PD2" BrowseName="1:PD2" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>PD2</DisplayName>
    <Description>A monitor value that parameter 916 selects. This is its sub-index 2.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.PD3" BrowseName="1:PD3" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>PD3</DisplayName>
    <Description>A monitor value that parameter 916 selects. This is its sub-index 3.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=ProfibusType.PD4" BrowseName="1:PD4" ParentNodeId="ns=1;s=ProfibusType" DataType="UInt16">
    <DisplayName>PD4</DisplayName>
    <Description>A monitor value that parameter 916 selects. This is its sub-index 4.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=ProfibusType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=80</Reference>
    </References>
  </UAVariable>

  <!-- AlarmsType -->
  <UAObjectType NodeId="ns=1;s=AlarmsType" BrowseName="1:AlarmsType">
    <DisplayName>AlarmsType</DisplayName>
    <Description>A drive's alarms.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference>
    </References>
  </UAObjectType>
  <!-- generated alarms -->
  <UAObject NodeId="ns=1;s=AlarmsType.DriveFault" BrowseName="1:DriveFault" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>DriveFault</DisplayName>
    <Description>The drive has tripped.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.LinkLost" BrowseName="1:LinkLost" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>LinkLost</DisplayName>
    <Description>The drive gives no valid answer.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.DriveDoubted" BrowseName="1:DriveDoubted" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>DriveDoubted</DisplayName>
    <Description>The drive does not fit its family, or is not the one that was here.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.ControllerLost" BrowseName="1:ControllerLost" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>ControllerLost</DisplayName>
    <Description>The client or PLC that commanded the drive is gone.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.PutBackPending" BrowseName="1:PutBackPending" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>PutBackPending</DisplayName>
    <Description>A failed recipe or restore has left parameters changed. The motor takes no start until they are put back.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.JournalFailing" BrowseName="1:JournalFailing" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>JournalFailing</DisplayName>
    <Description>The journal cannot be written, so a crash would lose what the drive is owed.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.DriveWarning" BrowseName="1:DriveWarning" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>DriveWarning</DisplayName>
    <Description>The drive gives a warning. That is no fault, and does not bar a start.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.ParameterDrift" BrowseName="1:ParameterDrift" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>ParameterDrift</DisplayName>
    <Description>A parameter differs from the drive's approved set.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.EepromWear" BrowseName="1:EepromWear" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>EepromWear</DisplayName>
    <Description>A parameter has been written more than 10 times in a minute.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.SetupWarning" BrowseName="1:SetupWarning" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>SetupWarning</DisplayName>
    <Description>The drive's bus time-out is off, or its run command or frequency does not come from the bus.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;s=AlarmsType.CertificateExpiry" BrowseName="1:CertificateExpiry" ParentNodeId="ns=1;s=AlarmsType">
    <DisplayName>CertificateExpiry</DisplayName>
    <Description>The certificate of the server, a client or a CA is about to end, which will lock clients out.</Description>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2915</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAObject>
  <!-- /generated alarms -->

  <!-- DriveFaultAlarmType -->
  <UAObjectType NodeId="ns=1;s=DriveFaultAlarmType" BrowseName="1:DriveFaultAlarmType">
    <DisplayName>DriveFaultAlarmType</DisplayName>
    <Description>A drive's trip, with its last readings before it. A reading is null if there was none.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=2915</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;s=DriveFaultAlarmType.FaultCode" BrowseName="1:FaultCode" ParentNodeId="ns=1;s=DriveFaultAlarmType" DataType="UInt16">
    <DisplayName>FaultCode</DisplayName>
    <Description>The fault's number.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveFaultAlarmType.FaultText" BrowseName="1:FaultText" ParentNodeId="ns=1;s=DriveFaultAlarmType" DataType="String">
    <DisplayName>FaultText</DisplayName>
    <Description>The fault's name.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveFaultAlarmType.OutputFrequency" BrowseName="1:OutputFrequency" ParentNodeId="ns=1;s=DriveFaultAlarmType" DataType="Double">
    <DisplayName>OutputFrequency</DisplayName>
    <Description>The last output frequency before the trip, in Hz.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveFaultAlarmType.OutputCurrent" BrowseName="1:OutputCurrent" ParentNodeId="ns=1;s=DriveFaultAlarmType" DataType="Double">
    <DisplayName>OutputCurrent</DisplayName>
    <Description>The last output current before the trip, in A.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;s=DriveFaultAlarmType.DcBusVoltage" BrowseName="1:DcBusVoltage" ParentNodeId="ns=1;s=DriveFaultAlarmType" DataType="Double">
    <DisplayName>DcBusVoltage</DisplayName>
    <Description>The last DC bus voltage before the trip, in V.</Description>
    <References>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;s=DriveFaultAlarmType</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
    </References>
  </UAVariable>
</UANodeSet>
