package drivebridge.front.web;

import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.users.Accounts;
import drivebridge.front.web.admin.Reloads;
import drivebridge.gateway.model.DriveAction;
import drivebridge.records.audit.AuditWriter;
import java.util.function.Consumer;

/**
 * What the page shares with the rest of the bridge, beside its drives.
 *
 * @param opcua for its folders and host names
 * @param audit takes what a person has done, for the trail and for OPC UA's audit events
 */
public record Administration(
    OpcUaSettings opcua,
    Accounts accounts,
    AuditWriter trail,
    Consumer<DriveAction> audit,
    Reloads reloads) {}
